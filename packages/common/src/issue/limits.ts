/** The longest JSON text that is read, in bytes. */
export const MAX_BYTES = 16 * 1024 * 1024;
/** How many objects and lists may enclose each other. */
export const MAX_DEPTH = 64;
/** The longest list of issues or warnings. */
export const MAX_ISSUES = 100;
/** The longest key in an issue's path. */
export const MAX_KEY_LENGTH = 64;
/** The longest path in an issue. */
export const MAX_PATH_LENGTH = 256;
