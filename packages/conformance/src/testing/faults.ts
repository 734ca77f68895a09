const THROWS = { habits: { onUnreadable: 'throws' } };
const REJECTS = { habits: { onUnreadable: 'rejects' } };
const GUIDED = { isGuided: true };
const SENDER = { isGuided: true, role: 'sender' };
const TEXTS = { isGuided: true, apps: ['notification_text'] };

/**
 * Each fault of the small system: the duty that it breaks, the verdict, and what the first finding must say.
 * `also` lists the duties that the same fault breaks too.
 */
export const FAULTS = [
  ['password-everywhere', 'token', 'fail', 'GET /info came with Basic authentication'],
  ['awaits-challenge', 'token', 'fail', 'Send it unasked'],
  ['keeps-token', 'token-renewal', 'fail', 'did not poll with a new token'],
  ['forgets-send-at-401', 'token-renewal', 'fail', 'its answer to an opening was lost'],
  ['logs-in-always', 'token-renewal', 'warning', 'Keep the token'],
  ['foreign-oid', 'requests', 'fail', '478 REQUEST_OID_FORBIDDEN'],
  ['strict-reader', 'later-minor', 'warning', '"laterMember"'],
  ['rereads-registry', 'registry-rate', 'warning', 'less than five minutes apart'],
  ['sends-status', 'recipient', 'fail', '467 REQUEST_PAYLOAD_FORBIDDEN_APPID'],
  [
    'completes-unasked',
    'recipient',
    'fail',
    'completion to 2.999.202, whose registry entry has it in unsupportedMessages',
  ],
  ['completes-unasked', 'recipient', 'fail', 'code 468', { apps: ['incident_transfer', 'patient_transfer'] }],
  ['no-zone', 'schema', 'fail', '/acknowledgedByDispatcherAt must be an RFC 3339 timestamp'],
  ['damaged-text', 'schema', 'warning', '/additionalInformation has damaged characters'],
  [
    'new-id-after-cut',
    'resend-id',
    'fail',
    /reply to a send is lost, and the message \S+ comes again under the messageId/,
  ],
  ['new-id-after-cut', 'resend-id', 'fail', 'comes again under', SENDER],
  ['new-id-after-status', 'resend-id', 'fail', 'reports 502 or 504, and the message'],
  ['no-message-id', 'resend-id', 'fail', 'Set the id yourself'],
  ['one-message-id', 'fresh-id', 'fail', 'Two different messages had the messageId'],
  ['never-asks-info', 'starting', 'warning', 'did not ask /info'],
  ['gives-up-at-470', 'starting', 'warning', 'did not send a refused message again'],
  ['chokes-on-status', 'statuses', 'fail', 'fetched a message_delivery_status, and did not commit it'],
  ['one-status-only', 'statuses', 'fail', 'several statuses'],
  ['no-ack', 'ack', 'warning', 'had no ack, or ack NONE'],
  ['dies-of-500', 'polling', 'fail', 'A poll gets HTTP 500, and then no poll comes'],
  ['dies-of-204', 'polling', 'fail', 'A poll ends with HTTP 204 and no body, and then no poll comes'],
  ['dies-of-cut', 'polling', 'fail', 'connection is cut, and then no poll comes'],
  [
    'knows-by-sequence-id',
    'polling',
    'warning',
    'Tell duplicates by their messageId',
    { also: ['duplicates'] },
  ],
  ['short-polls', 'long-poll', 'warning', 'maxDelay 0'],
  ['hangs-up', 'long-poll', 'warning', 'HTTP timeout must be longer', { patience: 20 }],
  ['never-commits', 'commit', 'fail', 'fetched, but not committed'],
  ['counts-itself', 'commit', 'fail', 'do not count yourself'],
  ['commits-ahead', 'commit', 'fail', 'the highest that it had received'],
  ['forgets-ids', 'duplicates', 'fail', 'answered twice under different ids'],
  ['forgets-ids', 'duplicates', 'fail', 'answered twice', { apps: ['patient_transport'] }],
  ['forgets-ids', 'duplicates', 'fail', 'answered twice', { apps: ['resource_request'] }],
  ['forgets-ids', 'duplicates', 'fail', 'answered twice', { apps: ['resource_type_catalogue'] }],
  ['forgets-ids', 'duplicates', 'fail', 'was shown twice', TEXTS],
  ['unsigned', 'signs', 'fail', 'had no signature'],
  ['other-key', 'signs', 'fail', 'was not made with the private key'],
  ['wrong-header', 'signs', 'fail', 'another header than {"typ":"UCRI_PLAIN"'],
  ['sha-256', 'signs', 'fail', 'SHA-256 instead of SHA3-256'],
  ['unsorted-keys', 'signs', 'fail', 'unsorted keys'],
  ['escaped-umlauts', 'signs', 'fail', 'escaped umlauts', GUIDED],
  ['odd-hash', 'signs', 'fail', /Expected [0-9a-f]{64}.* The canonical text is:\n\{"destinations"/],
  ['short-key', 'key-size', 'warning', 'only 2048 bits'],
  [
    'verifies-nothing',
    'verifies',
    'fail',
    /another room's key; .* changed after signing; .* another addressee; without a signature/,
  ],
  ['verifies-nothing', 'verifies', 'warning', 'sent a rejection', { habits: { rejects: true } }],
  ['verifies-nothing', 'verifies', 'fail', 'A forged text was shown', TEXTS],
  ['accepts-forgery-late', 'verifies', 'fail', 'acted on a message', { cases: ['verifies'], patience: 5 }],
  ['trusts-any-key', 'verifies', 'fail', "on a message with another room's key."],
  [
    'skips-hash',
    'verifies',
    'fail',
    'on a message with data that was changed after signing; with a signature for another addressee.',
  ],
  ['signature-optional', 'verifies', 'fail', 'on a message without a signature'],
  ['demands-signature', 'exempt-sender', 'fail', 'transmitsUnsignedMessages: true'],
  ['silent', 'answers', 'fail', /sent no answer within .* The cause is not known/],
  ['tires', 'answers', 'fail', 'left an ordinary opening unanswered'],
  ['answers-one-room', 'answers', 'fail', "It belongs to the opening's source: 2.999.202"],
  ['own-incident-id', 'answers', 'fail', "A reply repeats the opening's sharedIncidentId"],
  ['first-resource-only', 'answers', 'fail', 'each resourceRequestId', { apps: ['resource_request'] }],
  ['completes-first', 'flow', 'fail', 'completion is not expected while the status is pending'],
  ['contradicts', 'flow', 'fail', 'contradicts an earlier reply'],
  ['needs-address', 'full-message', 'fail', /only the required fields .* answered with the field address/],
  [
    'knows-few-fields',
    'full-message',
    'fail',
    /every optional field got no answer.* without the field floor/,
  ],
  ['ignores-replies', 'full-message', 'fail', 'did not see the answer', GUIDED],
  ['chokes-on-junk', 'survives', 'warning', 'After a message whose data is no JSON'],
  ['drops-unknown-keyword', 'unknown-keyword', 'fail', 'unknown keyword QX7-DRACHE'],
  [
    'rejects-unknown-keyword',
    'unknown-keyword',
    'fail',
    /QX7-DRACHE was rejected .* accepted twice without a keyword/,
  ],
  ['rejects-unsigned', 'exempt-sender', 'fail', 'without a signature was rejected three times'],
  ['verifies-sha-256', 'answers', 'fail', 'when it verifies: that signature has a hash made with SHA-256'],
  [
    'verifies-sha-256',
    'answers',
    'fail',
    'made with SHA-256',
    { habits: { dialect: 'prose', rejects: true } },
  ],
  ['first-of-batch', 'answers', 'fail', /no answer: number 2, 3\. .* when each came in a poll of its own/],
  ['first-of-batch', 'answers', 'fail', 'a poll of its own', { habits: { dialect: 'prose' } }],
  // The numbers count the openings of a run, and lie in different cases.
  ...[1, 3, 6, 8, 20, 34, 43, 48, 51, 52].map((lost) => [
    'loses-one',
    'answers',
    'fail',
    'it loses messages. The cause is not known',
    { habits: { lost } },
  ]),
  [
    'verifies-sha-256',
    'answers',
    'fail',
    /was rejected three times.* made with SHA-256/,
    { ...REJECTS, cases: ['answers'] },
  ],
  [
    'refuses-milliseconds',
    'answers',
    'fail',
    /rejected .* accepted twice with times such as \S+:20Z/,
    REJECTS,
  ],
  ['refuses-milliseconds', 'answers', 'fail', 'was answered with times such as 2026-05-12T14:03:20Z'],
  [
    'needs-milliseconds',
    'spellings',
    'fail',
    /^An opening with times such as \S+:20Z.* answered with times such as \S+20\.123Z/,
  ],
  ['needs-milliseconds', 'spellings', 'fail', /^An opening with times such as \S+:20Z/, THROWS],
  ['needs-milliseconds', 'spellings', 'fail', /^An opening with times such as \S+:20Z.* rejected/, REJECTS],
  ['needs-milliseconds', 'spellings', 'fail', /did not see a message with times such as \S+\+00:00/, SENDER],
  ['needs-milliseconds', 'spellings', 'fail', /^An opening with times such as/, GUIDED],
  ['needs-milliseconds', 'spellings', 'fail', 'did not see a message with times such as', TEXTS],
  ['lower-case-ids', 'spellings', 'fail', 'did not see a message with UUIDs in upper case', SENDER],
  ['one-line', 'spellings', 'fail', 'did not see a message with line breaks', { ...SENDER, ...THROWS }],
  ['only-utc', 'spellings', 'warning', /^An opening with times such as \S+\+02:00 got no answer/],
  ['lower-case-ids', 'spellings', 'fail', 'An opening with UUIDs in upper case got no answer'],
  ['no-escapes', 'spellings', 'fail', 'An opening with escapes such as \\u00fc'],
  [
    'one-line',
    'spellings',
    'fail',
    'An opening with line breaks and indentation in data got no answer',
    THROWS,
  ],
  ['no-exponent', 'spellings', 'fail', 'An opening with a number such as 5.29651E1 got no answer'],
  [
    'parses-int',
    'spellings',
    'fail',
    'with a whole number such as 2.0 got no',
    { apps: ['incident_transfer_police'] },
  ],

  // The kind of each of these comes from a bug report for Java or .NET. The comments name it on GitHub.
  // FasterXML/jackson-modules-java8#18
  ['only-z', 'spellings', 'fail', /^An opening with times such as \S+\+00:00/],
  // JamesNK/Newtonsoft.Json#2185
  [
    'seven-digits-at-most',
    'spellings',
    'fail',
    /^An opening with times such as \S+\.123456789Z got no answer/,
  ],
  // kubernetes-client/csharp#1351
  ['digits-in-threes', 'spellings', 'fail', /^An opening with times such as \S+\.12Z/],
  // dotnet/runtime#72604
  ['id-first', 'spellings', 'fail', 'An opening with its members in reverse order got no answer'],
  // gisaia/ARLAS-server#284
  ['casts-to-double', 'spellings', 'fail', 'An opening with a coordinate such as 53 got no answer'],
  // sendgrid/sendgrid-java#722
  ['rewrites-data', 'spellings', 'fail', 'parses data and writes it anew before it verifies'],
  // Jericho/ZoomNet#349
  ['hashes-ascii', 'full-message', 'fail', 'that signature hashes the text in another encoding than UTF-8'],
  // Tinder/bazel-diff#179
  ['hashes-html-safe', 'full-message', 'fail', 'that signature hashes JSON with too many escapes'],
  // jlawyerorg/j-lawyer-org#3577
  [
    'three-byte-column',
    'full-message',
    'fail',
    'An opening with Ł and an emoji in a text got no answer',
    THROWS,
  ],
  // spring-projects/spring-modulith#1278
  ['short-column', 'full-message', 'fail', 'An opening with a text of 2,000 characters got no answer'],
  // spotify/async-google-pubsub-client#5
  [
    'knows-few-envelope-members',
    'full-message',
    'fail',
    'with description and tags in its envelope got no answer',
  ],
  // ezet/evelib#48
  ['int32-sequence', 'commit', 'fail', /sequenceId 50000\d{5} was not answered.* as a 64-bit number/],

  ['one-incident-id', 'unique-incident', 'fail', 'Both incidents had the sharedIncidentId', GUIDED],
  ['delivered-is-accepted', 'stays-responsible', 'fail', 'Only an acceptance hands it over', GUIDED],
  ['local-offset', 'utc', 'warning', '+02:00, which is not in UTC'],
  ['local-time-as-utc', 'utc', 'warning', 'local time with a Z'],
].map(([fault, duty, verdict, says, { also = [], ...options } = {}]) => ({
  fault,
  duty,
  verdict,
  says,
  also,
  options,
}));
