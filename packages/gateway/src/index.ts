export { type Gateway, startGateway } from './gateway.js';
export type { GatewayLog, GatewayOptions } from './options.js';
