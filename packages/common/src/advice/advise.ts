import { type Issue, says } from '../issue/issue.js';
import { type Path, reporter } from '../issue/issue-list.js';
import { hasOwnKey, type JsonObject } from '../json/json-value.js';
import { fieldMeantBy } from '../schema/field-names.js';
import type { Shape } from '../schema/shape.js';
import { isPlaceholder, isPlaceholderTime, looksUnset } from './placeholder.js';
import { adviseOnText, isBlankText, isOrdinaryText, LONG_TEXT } from './text.js';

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
    const { advice } = shape;
    if (advice) for (const each of advice) each(value as never, warn, sentAt);
    if (typeof value === 'string') visitText(value, shape, owner);
    else if (shape.items) visitList(value as unknown[], shape.items);
    else if (shape.fields) visitObject(value as JsonObject, shape, shape.fields);
  }

  function visitText(text: string, shape: Shape, owner: Shape | undefined): void {
    if (shape.format) {
      if (isPlaceholder(text, shape.format)) warn('placeholder', looksUnset());
      // A timestamp may have any number of decimals.
      if (text.length > LONG_TEXT) adviseOnText(text, warn);
    } else if (!shape.enum && !isOrdinaryText(text)) {
      if (isBlankText(text) && owner?.required?.includes(path.at(-1) as string))
        warn('incomplete', says`is blank`);
      adviseOnText(text, warn);
    }
  }

  function visitList(list: unknown[], items: Shape): void {
    const last = path.push(0) - 1;
    for (let index = 0; index < list.length; index++) {
      path[last] = index;
      visit(list[index], items);
    }
    path.pop();
  }

  function visitObject(object: JsonObject, shape: Shape, fields: Map<string, Shape>): void {
    const last = path.push('') - 1;
    for (const key in object) {
      const member = object[key];
      if (member === undefined || !hasOwnKey(object, key)) continue;
      path[last] = key;
      const field = fields.get(key);
      if (!field) visitExtension(key, shape);
      // Most fields are plain text, and this spares them the call.
      else if (typeof member === 'string' && !field.advice) visitText(member, field, shape);
      else visit(member, field, shape);
    }
    path.pop();
  }

  function visitExtension(key: string, owner: Shape): void {
    const name = fieldMeantBy(key, owner);
    if (name) warn('spelling', says`counts as an extension and not as ${name}`);
  }

  visit(root, rootShape);
}
