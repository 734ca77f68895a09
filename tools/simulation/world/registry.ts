import { BROKER } from './broker.js';

export const OIDS = ['2.999.1', '2.999.2', '2.999.3'];

export const nameOf = (oid: string): string => `Leitstelle ${oid}`;

// Nobody signs, since real cryptography does not follow the virtual clock.
export const REGISTRY = [BROKER, ...OIDS].map((id) => ({
  id,
  operatorName: nameOf(id),
  transmitsUnsignedMessages: true,
}));
