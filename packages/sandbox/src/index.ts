export type { PartnerMood } from './partner.js';
export {
  type RunningSandbox,
  type Sandbox,
  type SandboxOptions,
  startSandbox,
} from './sandbox.js';
export type {
  MessageTraffic,
  RefusalTraffic,
  RequestTraffic,
  SandboxListeners,
  SignatureVerdict,
  Traffic,
} from './traffic.js';
export type { Account, Endpoint, Faults, ParticipantOptions, SandboxFaults } from './types.js';
