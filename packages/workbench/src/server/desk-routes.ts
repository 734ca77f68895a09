import { type Context, Hono } from 'hono';
import type { Text } from '../protocol.js';
import { alarmsByUrgency } from './alarm-list.js';
import type { Desk } from './desk.js';
import { bodyOf, found } from './requests.js';

const TEXT = { appId: 'notification_text', appVersion: '1.0', schemaId: 'notification' };

/** What a person does at the control room. Most of it is the gateway's own routes. */
export function deskRoutes({ fetch, ask, texts }: Desk): Hono {
  const api = new Hono();

  async function passOn({ req }: Context, route: string): Promise<Response> {
    const { method, headers } = req.raw;
    const body = method === 'POST' ? await req.arrayBuffer() : null;
    return fetch(route + new URL(req.url).search, { method, headers, body });
  }
  api.all('/v1/:route{.+}', (context) => passOn(context, context.req.path.replace(/^.*?\/v1\//, '')));

  api.post('/texts', async (context) => {
    const response = await passOn(context, 'texts');
    if (!response.ok) return response;
    const [{ to, message }, { messageId, warnings }] = [await bodyOf(context), await response.json()];
    const sent = { ...TEXT, messageId, message: Object(message), warnings, at: new Date().toISOString() };
    return context.json(texts.add({ ...sent, direction: 'out', peer: String(to) }));
  });
  api.get('/texts', ({ req, json }) => {
    const { before, peer, incident } = req.query();
    const isAbout = (text: Text): boolean =>
      text.peer === peer && text.message.sharedIncidentId?.toLowerCase() === incident?.toLowerCase();
    return json(texts.page(before, peer === undefined ? undefined : isAbout));
  });
  api.get('/texts/:id', ({ req, json }) => {
    const text = texts.find(({ id }) => id === req.param('id'));
    return json(found(text, 'text'));
  });

  api.get('/alarms', async ({ req, json }) => json(await alarmsByUrgency({ ask }, req.query('before'))));
  return api;
}
