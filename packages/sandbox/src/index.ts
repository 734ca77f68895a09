export type { Endpoint, Faults, SandboxFaults } from './faults.js';
export type { PartnerMood } from './partner.js';
export {
  type Account,
  type ParticipantOptions,
  type RunningSandbox,
  type Sandbox,
  type SandboxOptions,
  startSandbox,
} from './sandbox.js';
export type { MessageTraffic, RefusalTraffic, SignatureVerdict, Traffic } from './traffic.js';
