import type { Examples } from './shared.js';

export const examples: Examples = {
  message_delivery_status: {
    refMessageId: '1d9a4c77-5e02-4b68-bf31-c2a8e6d05f94',
    destination: '2.999.1.2',
    statusCode: 200,
  },
  participant_availability_update: { id: '2.999.1.2', status: 'online' },
};
