import { answeredAt, type Examples, sharedIncidentId } from './shared.js';

export const examples: Examples = {
  notification: {
    sharedIncidentId,
    notifications: [
      { timestamp: answeredAt, message: 'The road is closed. Come from the north.', silent: true },
    ],
  },
};
