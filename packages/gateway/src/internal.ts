// A gateway without a port, which the workbench serves on its own. Nothing here is public API.
export { type OpenGateway, openGateway } from './open.js';
