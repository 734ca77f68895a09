import { appNamed, KINDS } from '@ucri2/apps/internal';
import { packageOf, publishedSchemaOf } from '@ucri2/apps/internal/schemas';
import { type Choice, kindsFor } from '../choice.js';
import { print, printJson } from '../terminal.js';

export async function apps({ json }: { json?: boolean }): Promise<void> {
  const versions = new Map<
    string,
    { appId: string; appVersion: string; import: string; messages: string[] }
  >();
  for (const kind of KINDS) {
    const { appId, appVersion, schemaId } = kind;
    const specifier = packageOf(kind) + (appVersion === '1.0' ? '' : `/v${appVersion}`);
    const entry = versions.get(specifier) ?? { appId, appVersion, import: specifier, messages: [] };
    entry.messages.push(schemaId);
    versions.set(specifier, entry);
  }
  if (json) return printJson([...versions.values()], 2);
  const width = Math.max(...KINDS.map(({ appId }) => appId.length));
  for (const { appId, appVersion, messages } of versions.values()) {
    await print(process.stdout, `${appId.padEnd(width)}  ${appVersion}  ${messages.join(', ')}`);
  }
}

export function schema(app: string, message: string | undefined, { appVersion }: Choice): Promise<void> {
  const [kind] = kindsFor({ app, appVersion, message });
  return printJson(publishedSchemaOf(kind), 2);
}

export function example(app: string, message: string | undefined, { appVersion }: Choice): Promise<void> {
  const [kind] = kindsFor({ app, appVersion, message });
  return printJson(appNamed(kind)?.examples[kind.schemaId], 2);
}
