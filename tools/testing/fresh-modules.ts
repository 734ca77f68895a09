import { vi } from 'vitest';

// A process serves many test files, so that it loads the libraries and compiles PGlite only once.
// Each file still gets the project's own modules anew, and with them its own database and broker.
vi.resetModules();
