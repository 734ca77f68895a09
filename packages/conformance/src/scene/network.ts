import { setTimeout as sleep } from 'node:timers/promises';
import { ROOM_APPS } from '@ucri2/apps/internal';
import type { Jwk, SentEnvelope } from '@ucri2/client';
import type { Message, Payload } from '@ucri2/common';
import { MAX_BYTES } from '@ucri2/common/internal';
import type { RequestTraffic } from '@ucri2/sandbox';
import { type Letter, type Stage, startStage } from '@ucri2/sandbox/internal/stage';
import {
  ALL_APPS,
  type AnsweredApp,
  hasCompletion,
  isOpeningOf,
  kindNamed,
  repliesOf,
} from '../messages/apps.js';
import { type Extent, type Fields, invent } from '../messages/invent.js';
import { BROKER, NORTH, type Peer, ROOMS, SOUTH } from '../messages/participants.js';
import { REFERENCE_STYLE, type SigningStyle, seal, styleOf } from '../messages/sign.js';
import { respellEnvelope, type Spelling, write } from '../messages/spellings.js';
import { gistOf } from './gist.js';
import { envelopesIn, isSend, Journal, type Request } from './journal.js';
import { type Mishap, type Offer, type OfferOptions, Offers, type StatusCode } from './offers.js';

const STATUS = kindNamed('transport_layer_messages', 'message_delivery_status') as Message;
/** Above this rate each request is held up, so that a busy loop cannot fill the journal in seconds. */
const REQUESTS_PER_SECOND = 100;
const BRAKE_MS = 200;
/** Judging the answers to one opening takes more than linear time. */
const MAX_ANSWERS = 500;

const WITHOUT_COMPLETION = ROOM_APPS.map((app) => ({
  ...app.registryEntry(),
  ...(hasCompletion(app) && { unsupportedMessages: ['completion'] }),
}));

const DESCRIPTION = { description: 'Testnachricht', tags: ['test', 'ucri2'] };

export interface NetworkOptions {
  oid: string;
  key?: Jwk | undefined;
  host?: string | undefined;
  port: number;
  onRequest(request: Request): void;
}

/** How the other rooms treat an opening of the system. */
export interface Reception {
  /** Which optional fields their acceptance has. With `silence` they send no acceptance. */
  reply: Extent | 'silence';
  mishap?: Mishap | undefined;
}

/** The broker and the other control rooms, as the system under test meets them. */
export class Network {
  readonly journal = new Journal();
  readonly offers = new Offers();
  reception: Reception = { reply: 'none' };
  /** The style in which the system has answered a message. Until then, the one in which it signs is a good guess. */
  provenStyle: SigningStyle | undefined;
  /** Set once the system has failed to commit. Its queue would otherwise block every later case. */
  commitsForSystem = false;
  /** Set if the system cannot take delivery statuses. It then gets none but those that a case orders. */
  withholdsStatuses = false;
  stage!: Stage;
  /** The messages whose status waits for the end of the first case, which finds out whether statuses do harm. */
  private unreported: SentEnvelope[] | undefined = [];
  private ownStyle: SigningStyle | undefined;
  private readonly openings = new Set<string>();

  static async start({ oid, key, host, port, onRequest }: NetworkOptions): Promise<Network> {
    const network = new Network();
    network.stage = await startStage({
      host,
      port,
      maxBodyBytes: MAX_BYTES,
      ucrmKey: BROKER.key.jwk,
      system: { oid, key: key ?? false },
      rooms: ROOMS.map((room) => ({
        ...room,
        key: room.key?.jwk,
        supportedApps: room === SOUTH ? WITHOUT_COMPLETION : undefined,
        onMessage: (envelope) => network.take(room, envelope),
      })),
      beforeRequest: () => network.brake(),
      onRequest: (traffic) => onRequest(network.record(traffic)),
    });
    return network;
  }

  get style(): SigningStyle {
    return this.provenStyle ?? this.ownStyle ?? REFERENCE_STYLE;
  }

  /** An envelope for the system. */
  seal(from: Peer, payload: Payload, style = this.style): SentEnvelope {
    return seal(from, this.stage.account.oid, payload, style);
  }

  /** The same for a message, in any spelling. */
  sealMessage(
    from: Peer,
    kind: Message,
    message: Fields,
    spelling: Spelling = {},
    style = this.style,
  ): SentEnvelope {
    const payload = { ...kind.toPayload(message), data: write(message, spelling) };
    return respellEnvelope(this.seal(from, payload, style), spelling);
  }

  /** Sends an opening. */
  offer(app: AnsweredApp, options: OfferOptions = {}): Offer {
    const {
      from = NORTH,
      extent = 'usual',
      style = this.style,
      mishap,
      forge,
      repeat,
      comesAlone = false,
    } = options;
    const { opening } = app.conversation;
    const label = extent === 'none' ? {} : { internalId: `TEST-${this.offers.all.length + 1}` };
    const invented = invent(opening, extent, { ...label, ...options.fields });
    const sealed = {
      ...this.sealMessage(from, opening, invented, options.spelling, style),
      ...(options.isDescribed && DESCRIPTION),
    };
    const envelope = forge?.(sealed) ?? sealed;

    const letter = this.stage.deliver(envelope, { survivesCommit: repeat === 'after-commit', comesAlone });
    if (repeat === 'at-once') this.stage.deliver(envelope);
    const offer = {
      app,
      options,
      message: JSON.parse(envelope.payload.data),
      envelope,
      letter,
      style,
      mishap,
      answers: [],
      statuses: [],
    };
    this.offers.add(offer);
    return offer;
  }

  /** The replies by which a room accepts an opening of the system. Anything else gets none. */
  acceptanceOf(payload: Payload, from: Peer, extent: Extent, spelling?: Spelling): SentEnvelope[] {
    const app = ALL_APPS.find(({ id, version }) => id === payload.appId && version === payload.appVersion);
    const rules = app?.conversation;
    if (!rules || rules.opening.schemaId !== payload.schemaId) return [];
    const opening = rules.opening.read(payload.data);
    // Each reply costs a signature, and an opening can name any number of resources.
    return (opening.ok ? rules.idsOf(opening.value).slice(0, 10) : []).flatMap((id) => {
      const ids = { sharedIncidentId: id, requestId: id, resourceRequestId: id };
      return repliesOf(app).map((kind) => this.sealMessage(from, kind, invent(kind, extent, ids), spelling));
    });
  }

  /** What the system has sent since it fetched an opening, and what is meant as an answer but fits none. */
  straysAfter(offer: Offer): Request[] {
    const [poll] = this.journal.pollWith(offer.envelope);
    const isStray = ({ envelope }: Request): boolean =>
      !envelope ||
      !(this.offers.answeredBy(envelope) || ALL_APPS.some((app) => isOpeningOf(app, envelope.payload)));
    return poll ? this.journal.to('/messaging/send', poll.number).filter(isStray) : [];
  }

  isListed(oid: string): boolean {
    return [this.stage.account, BROKER, ...ROOMS].some((participant) => participant.oid === oid);
  }

  /** Sends the statuses that have been held back, and from now on each one at once. */
  releaseStatuses(): void {
    if (this.withholdsStatuses) return;
    for (const envelope of this.unreported ?? []) this.report(envelope, [200]);
    this.unreported = undefined;
  }

  private async brake(): Promise<void> {
    const earlier = this.journal.requests.at(-REQUESTS_PER_SECOND);
    if (earlier && Date.now() - earlier.time < 1000) await sleep(BRAKE_MS);
  }

  private record(traffic: RequestTraffic): Request {
    const request = this.journal.add(traffic);
    const last = envelopesIn(request).at(-1);
    if (last && this.commitsForSystem && !request.isCut) this.stage.mailbox.commit(last.sequenceId);
    if (isSend(request)) {
      const offer = this.offers.answeredBy(request.envelope);
      if (offer && offer.answers.length < MAX_ANSWERS) offer.answers.push(request);
      this.provenStyle ??= offer?.style;
    }
    return request;
  }

  /** What another room and the broker do with a message that the system has sent to that room. */
  private take(room: Peer, envelope: SentEnvelope): void {
    this.ownStyle ??= styleOf(envelope);
    const offer = this.offers.answeredBy(envelope);
    this.provenStyle ??= offer?.style;
    const target = offer ?? this.reception;
    const { losesReply, statuses } = target.mishap ?? {};
    target.mishap = undefined;

    if (losesReply) {
      // A status or a reply would tell the system that it need not send the message again.
      this.stage.faults.dropReply('send');
      return;
    }
    if (statuses) offer?.statuses.push(...this.report(envelope, statuses));
    else if (this.unreported) this.unreported.push(envelope);
    else this.report(envelope, [200]);
    if (!offer) this.accept(room, envelope);
  }

  private report({ ack, messageId, destinations }: SentEnvelope, codes: StatusCode[]): Letter[] {
    // As on the reference server, NACK only holds back a 200 that would be the first status.
    if (ack === 'NONE' || (ack === 'NACK' && codes[0] === 200)) return [];
    return codes.map((statusCode) => {
      const payload = STATUS.toPayload({ refMessageId: messageId, destination: destinations[0], statusCode });
      return this.stage.deliver(this.seal(BROKER, payload));
    });
  }

  /** Accepts an opening once. */
  private accept(room: Peer, envelope: SentEnvelope): void {
    const { reply } = this.reception;
    const key = envelope.messageId + gistOf(envelope);
    if (reply === 'silence' || this.openings.has(key)) return;
    this.openings.add(key);
    for (const each of this.acceptanceOf(envelope.payload, room, reply)) this.stage.deliver(each);
  }
}
