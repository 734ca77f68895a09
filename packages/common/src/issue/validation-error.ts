import type { Issue, Result } from './issue.js';

const BRAND = /* @__PURE__ */ Symbol.for('@ucri2/common/ValidationError');

/**
 * Thrown for a mistake of the calling program: building an invalid message, or taking a step that a
 * flow's state does not allow. It holds no value from the message.
 */
export class ValidationError extends Error {
  override readonly name: string = 'ValidationError';
  readonly issues: Issue[];

  constructor(issues: Issue[]) {
    super(issues.map(({ path, message }) => `${path || 'The input'} ${message}`).join('; '));
    this.issues = issues;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Pinned apps may each bring their own copy of this class, so `instanceof` goes by a brand. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // A subclass inherits this method, and must not claim the errors of its parent or siblings.
    // biome-ignore lint/complexity/noThisInStatic: `this` is the class on the right of `instanceof`
    if (this !== ValidationError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

export function valueOrThrow<T>(result: Result<T>): T {
  if (!result.ok) throw new ValidationError(result.issues);
  return result.value;
}
