// What a faulty small system cannot read, although it is lawful. It shares no code with the SDK.

const membersIn = (value) =>
  Object.entries(value).flatMap(([name, member]) =>
    typeof member === 'object' ? [[name, member], ...membersIn(member)] : [[name, member]],
  );
const textsIn = (value) =>
  membersIn(value).flatMap(([, member]) => (typeof member === 'string' ? member : []));
const timesLike = (pattern) => (message) =>
  textsIn(message).every((text) => !/^\d{4}-\d\d-\d\dT/.test(text) || pattern.test(text));
const dataWithout = (pattern) => (_, envelope) => !pattern.test(envelope.payload.data);

const ENVELOPE_MEMBERS =
  /^(messageId|sentDate|timeout|ack|source|destination|sequenceId|payload|signature|laterMember)$/;

/** By fault: whether it can read a message. */
const READERS = {
  'needs-milliseconds': timesLike(/\.\d{3}Z$/),
  'refuses-milliseconds': timesLike(/:\d\dZ$/),
  'only-z': timesLike(/Z$/),
  'only-utc': timesLike(/(Z|\+00:00)$/),
  'seven-digits-at-most': timesLike(/:\d\d(\.\d{1,7})?[Z+-]/),
  'digits-in-threes': timesLike(/:\d\d(\.(\d{3})+)?[Z+-]/),
  'lower-case-ids': ({ sharedIncidentId = '' }) => !/[A-F]/.test(sharedIncidentId),
  'id-first': (message) => !message.sharedIncidentId || Object.keys(message)[0] === 'sharedIncidentId',
  'no-escapes': dataWithout(/\\u/),
  'one-line': dataWithout(/\n/),
  'no-exponent': dataWithout(/":[\d.]+e/i),
  'parses-int': dataWithout(/"numberOfPassengers":\d+\./),
  'casts-to-double': dataWithout(/"(lat|lon)":\s*\d+\s*[,}]/),
  'three-byte-column': (message) => textsIn(message).every((text) => !/[\u{10000}-\u{10ffff}]/u.test(text)),
  'short-column': (message) => textsIn(message).every((text) => text.length <= 255),
  'knows-few-envelope-members': (_, envelope) =>
    Object.keys(envelope).every((name) => ENVELOPE_MEMBERS.test(name)),
};

export function canRead(fault, message, envelope) {
  return READERS[fault]?.(message, envelope) ?? true;
}
