import { type Issue, phrase } from '../issue/issue.js';
import { type Path, report } from '../issue/issue-list.js';
import type { JsonObject } from '../json/json-value.js';
import { fieldMeantBy } from '../schema/field-names.js';
import { codePoints } from '../schema/formats.js';
import { fieldOf, type Shape, type Warn } from '../schema/shape.js';

const LONG_TEXT = 2000;

/** Appends the advice on a valid value to `warnings`. */
export function advise(root: unknown, rootShape: Shape, sentAt: string | undefined, warnings: Issue[]): void {
  const path: Path = [];
  const warn: Warn = (code, says, ...below) => report(warnings, code, [...path, ...below], says);

  function visitMember(key: string | number, value: unknown, shape: Shape): void {
    // Most fields are short text that nothing looks at.
    if (typeof value === 'string' && value.length <= LONG_TEXT && !shape.marks?.advice) return;
    path.push(key);
    visit(value, shape);
    path.pop();
  }

  function visit(value: unknown, shape: Shape): void {
    const advice = shape.marks?.advice;
    if (advice) for (const look of advice) look(value as never, warn, sentAt);
    if (typeof value === 'string') {
      if (value.length > LONG_TEXT && codePoints(value) > LONG_TEXT) {
        warn(
          'long-text',
          phrase('long-text', `is longer than ${LONG_TEXT} characters, where a receiver may cut it`, {
            max: LONG_TEXT,
          }),
        );
      }
    } else if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++)
        visitMember(index, value[index], shape.items as Shape);
    } else if (typeof value === 'object') {
      for (const key of Object.keys(value as JsonObject)) {
        const member = (value as JsonObject)[key];
        if (member === undefined) continue;
        const field = fieldOf(shape, key);
        const meant = field ? undefined : fieldMeantBy(key, shape);
        if (field) visitMember(key, member, field);
        else if (meant)
          warn(
            'spelling',
            phrase('extension', `counts as an extension and not as ${meant}`, { name: meant }),
            key,
          );
      }
    }
  }

  visit(root, rootShape);
}
