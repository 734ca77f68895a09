import { isPlaceholderId, isUuidText } from '@ucri2/common/internal';
import { Hono } from 'hono';
import { Problem, problemWith } from '../problem.js';
import { eraseEvents } from '../store/events.js';
import { eraseOutcomes } from '../store/keys.js';
import type { Env, Routes } from './env.js';
import { refusedAs } from './refusals.js';

export const incidentRoutes: Routes = new Hono<Env>().delete(
  '/:id',
  async ({ req, json, var: { service } }) => {
    const sharedIncidentId = req.param('id');
    if (!isUuidText(sharedIncidentId) || isPlaceholderId(sharedIncidentId))
      throw new Problem('invalid-parameter', 'sharedIncidentId must be a UUID, and not all zeros.');

    const erased = await service.store.transact(async (sql) => {
      // The room comes first. It refuses while an event is still on its way into the log.
      const counts = await service.room
        .erase({ sharedIncidentId })
        .catch(refusedAs((issues) => problemWith('conflict', 'The id', issues)));
      if (!(await eraseEvents(sql, sharedIncidentId)))
        throw new Problem('conflict', 'The incident has an event that is not acknowledged. Read that first.');
      await eraseOutcomes(sql, sharedIncidentId);
      return counts;
    });
    return json(erased);
  },
);
