import { ROOM_APPS } from '@ucri2/apps/internal';
import type { Jwk, Participant } from '@ucri2/client';
import { ParticipantEntry } from '@ucri2/client/internal';
import type { RegistryEntry } from '@ucri2/common';
import { valueOrThrow } from '@ucri2/common/internal';
import { app as transportLayer } from '@ucri2/transport-layer-messages';
import { Refusal } from './refusal.js';

const OFFLINE_AFTER_MS = 60_000;

interface Registration {
  oid: string;
  name: string;
  type?: 'ucrm';
  /** A private key will do: only its public part is listed. Without a key, the participant need not sign. */
  key: Jwk | undefined;
  supportedApps?: readonly RegistryEntry[] | undefined;
  /** For the participants that live within the sandbox and never poll. */
  isAlwaysOnline?: boolean;
}

export class Registry {
  private readonly entries = new Map<string, { participant: Participant; polledAt: number }>();

  add({ oid, name, type, key, supportedApps, isAlwaysOnline }: Registration): void {
    const everyApp = ROOM_APPS.map((app) => app.registryEntry());
    const participant = valueOrThrow(
      ParticipantEntry.validate({
        id: oid,
        type: type ?? 'client',
        systemName: name,
        operatorName: 'UCRI2 sandbox, not for production',
        operatorShortName: 'Sandbox',
        supportedApps: [...(supportedApps ?? everyApp), transportLayer.registryEntry()],
        techSupport: { phone: 'none', 'e-mail': 'nobody@sandbox.invalid' },
        ...(key && { key: { kty: key.kty, n: key.n, e: key.e } }),
        transmitsUnsignedMessages: !key,
      }),
    );
    if (this.entries.has(oid)) throw new TypeError(`The OID ${oid} is taken`);
    this.entries.set(oid, { participant, polledAt: isAlwaysOnline ? Number.POSITIVE_INFINITY : 0 });
  }

  find(oid: string): Participant | undefined {
    return this.entries.get(oid)?.participant;
  }

  get(oid: string, httpStatus: 400 | 404 = 400): Participant {
    const entry = this.entries.get(oid);
    if (!entry)
      throw new Refusal('REQUEST_UNKNOWN_DESTINATION_ID', 'No participant has this OID.', httpStatus);
    return {
      ...entry.participant,
      status: Date.now() - entry.polledAt < OFFLINE_AFTER_MS ? 'online' : 'offline',
    };
  }

  list(): Participant[] {
    return [...this.entries.keys()].map((oid) => this.get(oid));
  }

  notePoll(oid: string): void {
    const entry = this.entries.get(oid);
    if (entry) entry.polledAt = Date.now();
  }
}
