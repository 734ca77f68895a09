import { type AnyApp, type Check, createClient } from '@ucri2/client';
import { printChecks } from '../broker/checks.js';
import { type ConnectionFlags, connect } from '../broker/connection.js';

/** `check` compares only the names of apps, and reads no message. */
function nameOnlyApp(id: string, version: string): AnyApp {
  return { id, version, messages: {}, read: () => ({ ok: false, issues: [] }) };
}

export async function doctor(flags: ConnectionFlags): Promise<void> {
  const { client, options } = await connect(flags);
  // The command cannot know which apps the user's system reads. It takes the registry's word, and shows it.
  const own = await client.participant(options.oid).catch(() => undefined);
  const apps = own?.supportedApps.map(({ appId, appVersion }) => nameOnlyApp(appId, appVersion)) ?? [];
  const listed = `The registry says that you receive ${apps.map(({ id, version }) => `${id} ${version}`).join(', ')}.`;

  function withList(check: Check): Check {
    if (check.name !== 'apps') return check;
    // Without the entry, the check has compared the registry with an empty list.
    if (!own)
      return {
        ...check,
        ok: false,
        message: 'The registry could not be read at the first try. Run this again.',
      };
    return check.ok ? { ...check, message: listed } : check;
  }

  const checks = (await createClient({ ...options, apps }).check()).map(withList);
  if (checks.some(({ ok }) => !ok)) process.exitCode = 1;
  await printChecks(process.stdout, checks);
}
