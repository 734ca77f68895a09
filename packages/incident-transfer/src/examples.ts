import { type Examples, handover, scene } from '@ucri2/common/internal/examples';

export const examples: Examples = handover(scene);
