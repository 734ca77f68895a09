import { createPrivateKey, type JsonWebKey, type KeyObject } from 'node:crypto';
import { UCRM_OID } from '@ucri2/sandbox/internal/stage';
// These protect nothing. They are the same in every run, because a lawful system keeps the registry for an hour.
import KEYS from './published-test-keys.json' with { type: 'json' };

/** Someone whom the run plays. */
export interface Peer {
  oid: string;
  name: string;
  /** Without a key, its registry entry says that it does not sign. */
  key?: { jwk: JsonWebKey; signer: KeyObject };
}

function signing(oid: string, name: string, jwk: JsonWebKey): Required<Peer> {
  return { oid, name, key: { jwk, signer: createPrivateKey({ key: jwk, format: 'jwk' }) } };
}

export const BROKER = signing(UCRM_OID, 'UCRM', KEYS.broker);
export const NORTH = signing('2.999.201', 'Leitstelle Nord', KEYS.north);
/** Its registry entry says that it receives no completion. */
export const SOUTH = signing('2.999.202', 'Leitstelle Süd', KEYS.south);
export const UNSIGNED: Peer = { oid: '2.999.203', name: 'Leitstelle ohne Signatur' };

export const ROOMS: Peer[] = [NORTH, SOUTH, UNSIGNED];
