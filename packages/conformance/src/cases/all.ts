import { answers, batch, commitIgnored, deliveredTwice, flow, keepsAnswering } from './answering.js';
import type { Case } from './case.js';
import { schema, staysResponsible, uniqueIncident, utc } from './content.js';
import { tls, token, tokenRenewal, tokenReuse } from './login.js';
import { freeText, fullMessage, fullReply, survives, unknownKeyword } from './reading.js';
import {
  commit,
  commitLargeIds,
  commitWithGaps,
  longPoll,
  pollAfterCut,
  pollAfterError,
  pollAfterNothing,
  pollAfterRestart,
  polling,
} from './receiving.js';
import { recipient, unlistedCompletion } from './recipient.js';
import { laterMinor, registryHourly, registryRate, requests, starting } from './requests.js';
import { ack, freshId, resendAfterLostReply, resendAfterStatus, resendOpening, statuses } from './sending.js';
import { spelledReply, spelledText } from './shown-spellings.js';
import { exemptSender, keySize, signs, signsSpecialCharacters, verifies } from './signatures.js';
import { spellings } from './spelling.js';
import { forgedTexts, textsShown, textsTaken, textTwice, unsignedText } from './texts.js';

/** In the order of the run. */
export const CASES: Case[] = [
  // Every later answer gets a status, unless this shows that the system cannot take one.
  statuses,

  batch,
  answers,
  fullMessage,
  freeText,
  spellings,
  textsTaken,
  unknownKeyword,
  exemptSender,
  starting,

  // These go on watching for a late message, which a broker that is starting would refuse.
  deliveredTwice,
  commitIgnored,
  verifies,
  unlistedCompletion,
  resendAfterLostReply,
  resendAfterStatus,

  // These are the most likely to stop a system for good.
  laterMinor,
  survives,
  commitWithGaps,
  commitLargeIds,
  pollAfterNothing,
  tokenRenewal,
  pollAfterError,
  pollAfterCut,
  pollAfterRestart,

  signsSpecialCharacters,
  uniqueIncident,
  staysResponsible,
  fullReply,
  spelledReply,
  textsShown,
  spelledText,
  textTwice,
  forgedTexts,
  unsignedText,
  resendOpening,

  token,
  tokenReuse,
  requests,
  registryRate,
  registryHourly,
  recipient,
  schema,
  freshId,
  ack,
  polling,
  longPoll,
  commit,
  signs,
  keySize,
  keepsAnswering,
  flow,
  utc,
  tls,
];
