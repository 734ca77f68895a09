export type { Endpoint, Faults, SandboxFaults } from './faults.js';
export type { SandboxListeners } from './monitor.js';
export type { PartnerMood } from './partner.js';
export type { Account, ParticipantOptions } from './parts.js';
export {
  type RunningSandbox,
  type Sandbox,
  type SandboxOptions,
  startSandbox,
} from './sandbox.js';
export type { MessageTraffic, RefusalTraffic, RequestTraffic, SignatureVerdict, Traffic } from './traffic.js';
