import { type Issue, isRequired, type Result, refuse, says } from '../issue/issue.js';
import { append } from '../issue/issue-list.js';
import { neverThrow } from '../issue/never-throw.js';
import { ValidationError } from '../issue/validation-error.js';
import { isObject } from '../json/json-value.js';
import { type MarkedSchema, toShape } from '../schema/shape.js';
import { carry } from './carry.js';
import { defineMessage } from './message.js';
import type { IncidentMessage } from './types.js';
import { isWrapper, refuseWrapper } from './wrapper.js';

/** A message that opens a conversation about an incident, and so can be made from a received one. */
export function defineIncidentMessage<
  T,
  Input,
  AppId extends string,
  AppVersion extends string,
  SchemaId extends string,
>(
  names: { appId: AppId; appVersion: AppVersion; schemaId: SchemaId },
  schema: MarkedSchema,
): IncidentMessage<T, Input, AppId, AppVersion, SchemaId> {
  const kind = defineMessage<T, Input, AppId, AppVersion, SchemaId>(names, schema);

  function from(source: unknown, fields: unknown, now: Date | undefined): Result<T> {
    if (!isObject(source) || !isObject(fields)) return refuse('wrong-type', '', says`must be an object`);
    if (isWrapper(source)) return refuseWrapper();
    const issues: Issue[] = [];
    const warnings: Issue[] = [];
    const input = carry(source, fields, toShape(schema), issues, warnings);
    // `build` would make up an id, and the two rooms would then work on what looks like two incidents.
    if (input.sharedIncidentId === undefined)
      append(issues, { code: 'missing-field', path: '/sharedIncidentId', ...isRequired() });
    try {
      const value = kind.build(input as Input, { now, onWarning: (warning) => append(warnings, warning) });
      if (issues.length === 0) return { ok: true, value, warnings };
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      const explained = issues.map(({ path }) => path);
      for (const issue of error.issues) if (!explained.includes(issue.path)) append(issues, issue);
    }
    return { ok: false, issues };
  }

  return {
    ...kind,
    // As a callback of `map`, it gets an index for its fields.
    from: (source, fields = {}, options) =>
      neverThrow(() => from(source, typeof fields === 'number' ? {} : fields, options?.now)),
  };
}
