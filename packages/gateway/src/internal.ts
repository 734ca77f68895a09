// For @ucri2/workbench, which pins this package exactly. Nothing here is public API.
export { type OpenGateway, openGateway } from './open.js';
