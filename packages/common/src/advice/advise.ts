import { type Issue, says } from '../issue/issue.js';
import { type Path, reporter } from '../issue/issue-list.js';
import type { JsonObject } from '../json/json-value.js';
import { fieldMeantBy } from '../schema/field-names.js';
import { wholeSecondOf } from '../schema/formats.js';
import type { Shape } from '../schema/shape.js';
import { isPlaceholder, isPlaceholderTime, looksUnset } from './placeholder.js';
import { adviseOnText, isBlankText } from './text.js';

/** Appends the advice on a valid value to `warnings`. `timestamp` is the message's own, if it has one. */
export function advise(
  root: unknown,
  rootShape: Shape,
  timestamp: string | undefined,
  warnings: Issue[],
): void {
  const sentAt = timestamp && !isPlaceholderTime(timestamp) ? wholeSecondOf(timestamp) : undefined;
  const path: Path = [];
  const warn = reporter(warnings, path);

  function visit(value: unknown, shape: Shape): void {
    const advice = shape.marks?.advice;
    if (advice) for (const look of advice) look(value as never, warn, sentAt);
    if (typeof value === 'string') {
      if (shape.format && isPlaceholder(value, shape.format)) warn('placeholder', looksUnset());
      adviseOnText(value, warn);
    } else if (typeof value === 'object') {
      const last = path.push('') - 1;
      if (Array.isArray(value)) {
        for (let index = 0; index < value.length; index++) {
          path[last] = index;
          visit(value[index], shape.items as Shape);
        }
      } else {
        for (const key in value) {
          const member = (value as JsonObject)[key];
          path[last] = key;
          if (member !== undefined && Object.hasOwn(value, key)) visitField(key, member, shape);
        }
      }
      path.pop();
    }
  }

  function visitField(key: string, value: unknown, owner: Shape): void {
    const field = owner.fields?.get(key);
    if (field) {
      if (typeof value === 'string' && isBlankText(value) && owner.required?.includes(key))
        warn('incomplete', says`is blank`);
      visit(value, field);
    } else {
      const name = fieldMeantBy(key, owner);
      if (name) warn('spelling', says`counts as an extension and not as ${name}`);
    }
  }

  visit(root, rootShape);
}
