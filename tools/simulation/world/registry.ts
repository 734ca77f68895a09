import type { Schedule } from '../schedule.js';
import { BROKER } from './broker.js';
import { USAGES } from './topics.js';

export const OIDS = ['2.999.1', '2.999.2', '2.999.3'];

export const nameOf = (oid: string): string => `Leitstelle ${oid}`;

export function takesCompletion({ hasRoomWithoutCompletion }: Schedule, oid: string): boolean {
  return !hasRoomWithoutCompletion || oid !== OIDS[0];
}

export function registryOf(schedule: Schedule): { id: string }[] {
  const { id: appId, version: appVersion } = USAGES[schedule.topic].app;
  return [BROKER, ...OIDS].map((id) => ({
    id,
    systemName: 'Simulation',
    operatorName: nameOf(id),
    operatorShortName: id,
    supportedApps: [
      { appId, appVersion, ...(!takesCompletion(schedule, id) && { unsupportedMessages: ['completion'] }) },
    ],
    techSupport: { phone: '+49 30 23125 000', 'e-mail': 'technik@example.org' },
    // Nobody signs, since real cryptography does not follow the virtual clock.
    transmitsUnsignedMessages: true,
  }));
}
