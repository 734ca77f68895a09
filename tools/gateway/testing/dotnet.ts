import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const NSWAG = 'nswag@14.7.1';

/** NuGet is not needed, so a project gets no source for packages. */
export const NUGET_CONFIG = '<configuration><packageSources><clear /></packageSources></configuration>';

const { DOTNET_ROOT, PATH } = process.env;

/** Finds .NET 8 in DOTNET_ROOT or on the PATH. It calls nobody, and leaves no build server running. */
export const DOTNET_ENV = {
  ...process.env,
  ...(DOTNET_ROOT && { PATH: `${DOTNET_ROOT}:${PATH}` }),
  DOTNET_CLI_TELEMETRY_OPTOUT: '1',
  DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE: '1',
  DOTNET_GENERATE_ASPNET_CERTIFICATE: 'false',
  DOTNET_NOLOGO: '1',
  DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1',
  MSBUILDDISABLENODEREUSE: '1',
  UseSharedCompilation: 'false',
};

/** Gives the standard output, or rejects with all that was printed. The test's own servers go on meanwhile. */
export async function runBeside(cwd, command, args, env = DOTNET_ENV) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 }).catch(
    (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
  );
  return stdout;
}

/** A file of NSwag's, in a project that has installed it. */
export function ofNswag(dir, name) {
  return join(dir, 'node_modules', 'nswag', 'bin', 'binaries', 'Net80', name);
}
