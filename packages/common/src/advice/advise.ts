import { type Issue, phrase } from '../issue/issue.js';
import { type Path, report } from '../issue/issue-list.js';
import type { JsonObject } from '../json/json-value.js';
import { fieldMeantBy } from '../schema/field-names.js';
import { wholeSecondOf } from '../schema/formats.js';
import { fieldOf, type Shape, type Warn } from '../schema/shape.js';
import { IS_PLACEHOLDER, isPlaceholderTime, looksUnset } from './placeholder.js';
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
  const warn: Warn = (code, says, ...below) => report(warnings, code, [...path, ...below], says);

  function visitMember(
    key: string | number,
    value: unknown,
    shape: Shape,
    isRequired: boolean | undefined,
  ): void {
    path.push(key);
    if (isRequired && typeof value === 'string' && isBlankText(value))
      warn('incomplete', phrase('blank', 'is blank'));
    visit(value, shape);
    path.pop();
  }

  function visit(value: unknown, shape: Shape): void {
    const advice = shape.marks?.advice;
    if (advice) for (const look of advice) look(value as never, warn, sentAt);
    if (typeof value === 'string') {
      if (shape.format && IS_PLACEHOLDER[shape.format](value)) warn('placeholder', looksUnset());
      adviseOnText(value, warn);
    } else if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++)
        visitMember(index, value[index], shape.items as Shape, false);
    } else if (typeof value === 'object') {
      for (const key of Object.keys(value as JsonObject)) {
        const member = (value as JsonObject)[key];
        if (member === undefined) continue;
        const field = fieldOf(shape, key);
        const name = field ? undefined : fieldMeantBy(key, shape);
        if (field) visitMember(key, member, field, shape.required?.includes(key));
        else if (name)
          warn('spelling', phrase('extension', `counts as an extension and not as ${name}`, { name }), key);
      }
    }
  }

  visit(root, rootShape);
}
