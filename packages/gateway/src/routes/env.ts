import type { Hono } from 'hono';
import type { Service } from '../service/service.js';

/** What a route under `/v1` finds in its context. `stopping` aborts when the gateway is told to stop. */
export type Env = { Variables: { service: Service; stopping: AbortSignal } };

export type Routes = Hono<Env>;
