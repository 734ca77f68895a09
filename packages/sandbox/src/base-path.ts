/** Where the sandbox serves the Client API, as the reference server does. */
export const BASE_PATH = '/ucrm/client/v0';
