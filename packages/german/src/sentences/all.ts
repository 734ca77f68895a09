import { ADVICE } from './advice.js';
import { CLI } from './cli.js';
import { CLIENT } from './client.js';
import { CONTROL_ROOM } from './control-room.js';
import { FLOWS } from './flows.js';
import { GATEWAY } from './gateway.js';
import { JSON_TEXT } from './json.js';
import { PASS_ON } from './pass-on.js';
import { SANDBOX } from './sandbox.js';
import { SCHEMA } from './schema.js';
import type { Sentences } from './sentences.js';
import { WORKBENCH } from './workbench.js';

/** The first five are for `common` and the apps, and each of the others for the package of its name. */
export const SENTENCE_TABLES: Sentences[] = [
  JSON_TEXT,
  SCHEMA,
  ADVICE,
  PASS_ON,
  FLOWS,
  CLIENT,
  SANDBOX,
  CONTROL_ROOM,
  GATEWAY,
  CLI,
  WORKBENCH,
];
