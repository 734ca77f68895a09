import { answeredAt, type Examples, sharedIncidentId } from './shared.js';

export const examples: Examples = {
  notification: {
    sharedIncidentId,
    notifications: [
      {
        timestamp: answeredAt,
        message: 'Die Straße ist gesperrt. Anfahrt über "Tor Süd", Durchfahrt < 3 m.',
        silent: true,
      },
    ],
  },
};
