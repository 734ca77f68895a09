export type { Endpoint, Faults } from './faults.js';
export {
  type Account,
  type ParticipantOptions,
  type Sandbox,
  type SandboxOptions,
  startSandbox,
} from './sandbox.js';
