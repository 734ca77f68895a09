import { ROOM_APPS } from '@ucri2/apps/internal';
import type { Jwk } from '@ucri2/client';
import type { Message, RegistryEntry } from '@ucri2/common';
import { kindsFor } from '../choice.js';
import { publicKeyIn } from '../input/keys.js';
import { note, UsageError } from '../terminal.js';

/** The flags that limit what a room receives. Each value is `OID=NAME,NAME`. */
export interface LimitFlags {
  apps?: string[];
  unsupported?: string[];
}

export interface Room {
  oid: string;
  key: Jwk | false;
  supportedApps: RegistryEntry[] | undefined;
}

const FORMS = {
  apps: {
    name: /^(?<app>[\w-]+)(?:@(?<appVersion>[\d.]+))?$/,
    example: 'OID=APP,APP such as 2.999.1.2=incident_transfer,notification_text',
  },
  unsupported: {
    name: /^(?<app>[\w-]+)(?:@(?<appVersion>[\d.]+))?\/(?<message>[\w-]+)$/,
    example: 'OID=APP/MESSAGE such as 2.999.1.2=incident_transfer/completion',
  },
};

/** Each name in a flag for one room, with its messages. A name without a version stands for every version. */
function kindsNamed(
  flags: LimitFlags,
  flag: keyof LimitFlags,
  oid: string,
): { name: string; kinds: Message[] }[] {
  const { name: form, example } = FORMS[flag];
  const names = (flags[flag] ?? [])
    .filter((value) => value.startsWith(`${oid}=`))
    .flatMap((value) => value.slice(oid.length + 1).split(','));
  return names.map((name) => {
    const choice = form.exec(name)?.groups;
    if (!choice) throw new UsageError(`--${flag} must be ${example}.`);
    return { name, kinds: kindsFor(choice) };
  });
}

function belongsTo({ appId, appVersion }: RegistryEntry): (kind: Message) => boolean {
  return (kind) => kind.appId === appId && kind.appVersion === appVersion;
}

/** What a room's registry entry lists. It is `undefined` if no flag limits that room. */
export async function supportedAppsOf(oid: string, flags: LimitFlags): Promise<RegistryEntry[] | undefined> {
  const chosen = kindsNamed(flags, 'apps', oid).flatMap(({ kinds }) => kinds);
  const unsupported = kindsNamed(flags, 'unsupported', oid);
  const refused = unsupported.flatMap(({ kinds }) => kinds);
  if (chosen.length === 0 && refused.length === 0) return undefined;
  const entries = ROOM_APPS.map((app) => app.registryEntry()).filter(
    (entry) => chosen.length === 0 || chosen.some(belongsTo(entry)),
  );
  const stray = refused.find((kind) => !entries.some(({ appId }) => appId === kind.appId));
  if (stray)
    throw new UsageError(`--unsupported: ${stray.appId} is not among the apps that ${oid} can limit.`);
  for (const { name, kinds } of unsupported) {
    if (!entries.some((entry) => kinds.some(belongsTo(entry))))
      await note(`--unsupported: ${name} limits nothing, since ${oid} does not receive that version.`);
  }

  return entries.map((entry) => {
    const unsupportedMessages = [
      ...new Set(refused.filter(belongsTo(entry)).map(({ schemaId }) => schemaId)),
    ];
    return unsupportedMessages.length > 0 ? { ...entry, unsupportedMessages } : entry;
  });
}

/** The value of `--room`: an OID, or `OID=FILE` with the key that verifies its signatures. */
export async function roomIn(entry: string): Promise<{ oid: string; key: Jwk | false }> {
  const [, oid = '', keyFile] = /^([^=]*)(?:=(.*))?$/s.exec(entry) as string[];
  if (/[^\d.]/.test(oid))
    throw new UsageError('--room must be an OID, or OID=KEYFILE such as 2.999.1.1=keys/public.jwk.json.');
  return { oid, key: keyFile !== undefined && (await publicKeyIn(keyFile)) };
}

/** The values of `--room`, with their limits. `builtIn` are further rooms that the flags may limit. */
export async function roomsIn(values: string[], flags: LimitFlags, builtIn: string[] = []): Promise<Room[]> {
  const rooms = await Promise.all(values.map(roomIn));
  const oids = [...rooms.map(({ oid }) => oid), ...builtIn];
  for (const flag of ['apps', 'unsupported'] as const) {
    if (flags[flag]?.some((value) => !oids.some((oid) => value.startsWith(`${oid}=`))))
      throw new UsageError(`--${flag} must be ${FORMS[flag].example}. The rooms are: ${oids.join(', ')}`);
  }
  return Promise.all(
    rooms.map(async (room) => ({ ...room, supportedApps: await supportedAppsOf(room.oid, flags) })),
  );
}
