import type { AnyApp } from '@ucri2/apps';
import type { DutyId } from '../duties.js';
import type { Finding } from '../scene/finding.js';
import type { Scene } from '../scene/scene.js';
import type { CaseKind } from '../terms.js';
import type { Text } from '../text.js';

export interface Case {
  name: string;
  duty: DutyId;
  kind: CaseKind;
  title: Text;
  /** The case runs for each chosen app that fits. Without this, it runs once. */
  isFor?: (app: AnyApp) => boolean;
  /** It is about an opening that the system sends, so it does not apply to a system that only receives. */
  isForSender?: boolean;
  /** It stages trouble, which excuses a new login, a new read of the registry, or a message that is held back. */
  provokes?: boolean;
  run(scene: Scene): Finding | Promise<Finding>;
}

export const everyApp = (): boolean => true;
