import { expect } from 'vitest';

export function resultValue(result) {
  expect(result.issues).toBeUndefined();
  return result.value;
}

/** Issues or warnings as "code path", which reads well in an expectation. */
export function brief(list) {
  return list?.map(({ code, path }) => `${code} ${path}`.trim());
}

export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

/** A write to any part of the value now throws. */
export function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(value).forEach(frozen);
  return Object.freeze(value);
}

/** As a database that orders keys its own way gives a value back. */
export function stored(value) {
  return JSON.parse(JSON.stringify(value), (_, member) =>
    member?.constructor === Object ? Object.fromEntries(Object.entries(member).reverse()) : member,
  );
}
