import { type Issue, says } from '../issue/issue.js';
import { type Path, reporter } from '../issue/issue-list.js';
import { hasOwnKey, type JsonObject } from '../json/json-value.js';
import { fieldMeantBy } from '../schema/field-names.js';
import type { Shape } from '../schema/shape.js';
import { isPlaceholder, isPlaceholderTime, looksUnset } from './placeholder.js';
import { adviseOnText, isBlankText, isOrdinaryText } from './text.js';

/** Appends the advice on a valid value to `warnings`. `timestamp` is the message's own, if it has one. */
export function advise(
  root: unknown,
  rootShape: Shape,
  timestamp: string | undefined,
  warnings: Issue[],
): void {
  const sentAt = timestamp && !isPlaceholderTime(timestamp) ? timestamp : undefined;
  const path: Path = [];
  const warn = reporter(warnings, path);

  function visit(value: unknown, shape: Shape, owner?: Shape): void {
    const advice = shape.marks?.advice;
    if (advice) for (const look of advice) look(value as never, warn, sentAt);
    if (typeof value === 'string') {
      if (shape.format && isPlaceholder(value, shape.format)) warn('placeholder', looksUnset());
      if (isOrdinaryText(value)) return;
      if (isBlankText(value) && owner?.required?.includes(path.at(-1) as string))
        warn('incomplete', says`is blank`);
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
          if (member === undefined || !hasOwnKey(value, key)) continue;
          path[last] = key;
          const field = shape.fields?.get(key);
          if (field) visit(member, field, shape);
          else visitExtension(key, shape);
        }
      }
      path.pop();
    }
  }

  function visitExtension(key: string, owner: Shape): void {
    const name = fieldMeantBy(key, owner);
    if (name) warn('spelling', says`counts as an extension and not as ${name}`);
  }

  visit(root, rootShape);
}
