import type { WithConversation } from '@ucri2/common';
import { withConversation } from '@ucri2/common/internal/app';
import { app as plainApp } from './generated.js';

export * from './generated.js';

/** The app transport_layer_messages at wire version 1.0. It has no flow. */
export const app: WithConversation<typeof plainApp, null> = /* @__PURE__ */ withConversation(plainApp, null);
