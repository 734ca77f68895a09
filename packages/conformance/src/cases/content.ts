import { entriesOf, isObject, isPlaceholderId } from '@ucri2/common/internal';
import { kindNamed, opensIncident } from '../messages/apps.js';
import { fail, notRun, pass, warn } from '../scene/finding.js';
import { OWN_TIMESTAMP, withoutResends } from '../scene/gist.js';
import { askForOpening, isConfirmed } from '../scene/guide.js';
import type { Send } from '../scene/journal.js';
import type { Case } from './case.js';
import { NO_MESSAGE, refused } from './common.words.js';
import { RESPONSIBLE, SCHEMA, UNIQUE, UTC } from './content.words.js';
import { refusalsFor } from './refusals.js';

const TIMESTAMP = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/i;
const IN_UTC = /(Z|[+-]00:00)$/i;
const CLOCK_TOLERANCE_MS = 5 * 60_000;

export const schema: Case = {
  name: 'schema',
  duty: 'schema',
  kind: 'passive',
  title: SCHEMA.title,
  run({ journal }) {
    const invalid = refusalsFor('schema', journal);
    if (invalid.length > 0) return fail(refused(invalid), invalid);
    for (const send of journal.accepted) {
      const { payload } = send.envelope;
      const result = kindNamed(payload.appId, payload.schemaId, payload.appVersion)?.validate(send.message);
      if (result?.ok && result.warnings.length > 0)
        return warn(SCHEMA.advice(payload, result.warnings), [send]);
    }
    return journal.accepted.length > 0 ? pass(SCHEMA.valid) : notRun(NO_MESSAGE);
  },
};

function timestampsIn(value: unknown, name = ''): [name: string, timestamp: string][] {
  if (Array.isArray(value)) return value.flatMap((item) => timestampsIn(item, name));
  if (isObject(value)) return entriesOf(value).flatMap(([key, member]) => timestampsIn(member, key));
  return typeof value === 'string' && TIMESTAMP.test(value) ? [[name, value]] : [];
}

export const utc: Case = {
  name: 'utc',
  duty: 'utc',
  kind: 'passive',
  title: UTC.title,
  run({ journal, setting }) {
    // An answer may repeat a time in the zone in which the run has sent it.
    const isUnprompted = ({ envelope }: Send): boolean =>
      !setting.network.offers.answeredBy(envelope)?.options.spelling?.time;
    const found = withoutResends(journal.accepted)
      .filter(isUnprompted)
      .flatMap((send) =>
        timestampsIn([{ sentDate: send.envelope.sentDate }, send.message]).map(([name, value]) => ({
          send,
          name,
          value,
        })),
      );
    for (const { send, name, value } of found) {
      if (!IN_UTC.test(value)) return warn(UTC.offset(name, value), [send]);
      const isNow = name === 'sentDate' || OWN_TIMESTAMP.test(name);
      if (isNow && Math.abs(Date.parse(value) - send.time) > CLOCK_TOLERANCE_MS)
        return warn(UTC.clock(name, value, send.at), [send]);
    }
    return found.length > 0 ? pass(UTC.right) : notRun(UTC.none);
  },
};

function incidentIdOf({ message }: Send): string {
  return String(Object(message).sharedIncidentId).toLowerCase();
}

export const uniqueIncident: Case = {
  name: 'two-incidents',
  duty: 'unique-incident',
  kind: 'guided',
  title: UNIQUE.title,
  isFor: opensIncident,
  isForSender: true,
  async run(scene) {
    const first = await askForOpening(scene, 'Ahornweg 1');
    const second = await askForOpening(scene, 'Birkenweg 2');
    const sends = [first, second];
    const refusals = sends.filter(({ refusal }) => refusal);
    if (refusals.length > 0) return notRun(refused(refusals), refusals);

    const unset = sends.map(incidentIdOf).find(isPlaceholderId);
    if (unset) return fail(UNIQUE.unset(unset), sends);
    if (incidentIdOf(first) !== incidentIdOf(second)) return pass(UNIQUE.different);
    // The second message may also be a change to the first incident.
    const isNew =
      second.envelope.payload.data.includes('Birkenweg') || (await isConfirmed(scene, UNIQUE.question));
    return isNew ? fail(UNIQUE.same(incidentIdOf(first)), sends) : notRun(UNIQUE.onlyOne, sends);
  },
};

export const staysResponsible: Case = {
  name: 'no-answer',
  duty: 'stays-responsible',
  kind: 'guided',
  title: RESPONSIBLE.title,
  isFor: (app) => app.conversation?.handsOver !== undefined,
  isForSender: true,
  async run(scene) {
    const send = await askForOpening(scene, 'Kastanienweg 3', { reply: 'silence' });
    if (send.refusal) return notRun(refused([send]), [send]);
    // The status "delivered" is what a system could mistake for an acceptance. In a run's first case it is held back.
    scene.setting.network.releaseStatuses();
    await scene.isCommitted(...scene.mailbox.letters);
    return (await isConfirmed(scene, RESPONSIBLE.question))
      ? pass(RESPONSIBLE.stayed)
      : fail(RESPONSIBLE.gaveUp, [send]);
  },
};
