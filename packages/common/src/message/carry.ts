import { type Issue, says } from '../issue/issue.js';
import { type Path, reporter } from '../issue/issue-list.js';
import { entriesOf, isObject, type JsonObject, setField } from '../json/json-value.js';
import { respell } from '../read/respell.js';
import { fieldMeantBy } from '../schema/field-names.js';
import { isSameUuid } from '../schema/formats.js';
import { scalarFault } from '../schema/scalar-fault.js';
import type { Shape } from '../schema/shape.js';

type Place = [name: string, field: Shape];

const ID = 'sharedIncidentId';
const NO_PLACE = says`was left out, since this kind of message has no place for it`;

/** The field that takes a member of the source: that of its name, its alias or its counterpart. */
function placeFor(key: string, shape: Shape): Place | undefined {
  const name = fieldMeantBy(key, shape);
  return [...(shape.fields ?? [])].find(([each, { marks }]) => each === name || marks?.counterpart === key);
}

/**
 * Gives `fields`, and beneath them what `target` has a place for of `source`. It knows only the target's shape, since no
 * app imports another. The result may still lack something. The paths of the warnings point into `source`.
 */
export function carry(
  source: JsonObject,
  fields: JsonObject,
  target: Shape,
  issues: Issue[],
  warnings: Issue[],
): JsonObject {
  const path: Path = [];
  const fail = reporter(issues, path);
  const warn = reporter(warnings, path);

  function carryValue(key: string | number, value: unknown, shape: Shape, owner?: JsonObject): unknown {
    path.push(key);
    const { items } = shape;
    let carried = value;
    if (items && Array.isArray(value)) carried = value.map((entry, at) => carryValue(at, entry, items));
    else if (shape.fields && isObject(value)) carried = carryObject(value, shape);
    // All apps agree on structure and formats. A misfit there is a fault of the source, which the caller refuses.
    else if (!items && !shape.fields && !shape.format) carried = carryScalar(value, shape, owner);
    path.pop();
    return carried;
  }

  /** A draft has codes as numbers, and one app allows only a keyword where the others allow any text. */
  function carryScalar(value: unknown, shape: Shape, owner: JsonObject | undefined): unknown {
    const fault = scalarFault(value, shape);
    if (!fault) return value;
    const meant = respell(value, shape, owner);
    if (scalarFault(meant, shape)) return warn('removed', NO_PLACE);
    warn('repaired', says`was rewritten, since it ${fault[1]}`);
    return meant;
  }

  function carryObject(object: JsonObject, shape: Shape): JsonObject | undefined {
    const copy: JsonObject = {};
    for (const [key, value] of entriesOf(object)) {
      const place = placeFor(key, shape);
      // A draft's remark names its incident. Without that, a stray one would pass for a remark on this incident.
      if (key === ID && !isSameUuid(String(value), String(source[ID])))
        fail('foreign-id', says`belongs to another incident`, key);
      if (shape.additionalProperties !== false && !shape.fields?.has(key)) setField(copy, key, value);
      else if (place) carryInto(copy, key, value, place, object);
      else warn('removed', NO_PLACE, key);
    }
    if (shape.fields?.has(ID)) copy[ID] = fields[ID] ?? source[ID];
    return shape.minProperties && entriesOf(copy).length === 0 ? undefined : copy;
  }

  function carryInto(
    copy: JsonObject,
    key: string,
    value: unknown,
    [name, field]: Place,
    owner: JsonObject,
  ): void {
    if (name in copy) warn('removed', NO_PLACE, key);
    else if (field.marks?.counterpart !== key) copy[name] = carryValue(key, value, field, owner);
    // One patient becomes a list of one, and the other way round.
    else if (field.items) copy[name] = [carryValue(key, value, field.items)];
    else copy[name] = [carryValue(key, value, { type: 'array', items: field })].flat()[0];
  }

  /** The member's place in the target, unless it is not passed on. */
  function placeOnTop(key: string, value: unknown): Place | undefined {
    const place = placeFor(key, target);
    const [name = key, field] = place ?? [];
    const { passOn, fill, counterpart } = field?.marks ?? {};
    const isSeveral = counterpart === key && Array.isArray(value) && value.length > 1;
    if (!field || (isSeveral && name in fields)) {
      warn('removed', NO_PLACE, key);
    } else if (isSeveral) {
      fail('missing-field', says`is required: the source has several, so choose one`, name);
    } else if (!(name in fields) && passOn !== 'never' && fill !== 'now') {
      // A code such as `consultation_needed` would pass for a dispatcher's words where any text is allowed.
      if (passOn === 'warn' || (!field.enum && /^[a-z]+_/.test(value as string)))
        warn('inconsistent', says`is from the previous sender's catalogue; use your own`, key);
      return place;
    }
    return undefined;
  }

  // The top level comes first, so that many small losses within a list cannot crowd out that of a whole member.
  const members = entriesOf(source).map(([key, value]) => [key, value, placeOnTop(key, value)] as const);
  const message: JsonObject = {};
  for (const [key, value, place] of members) if (place) carryInto(message, key, value, place, source);
  return { ...message, ...fields };
}
