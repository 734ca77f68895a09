import { createHash } from 'node:crypto';

// The server does not know a statement's name, or knows it already, or a migration has changed its columns.
const OUT_OF_STEP = ['26000', '42P05', '0A000'];

/**
 * Names statements, so that the server plans each once for a connection. Planning costs it more than running.
 * A pooler in transaction mode may swap the connection underneath, and the first sign of that ends the naming.
 */
export class PreparedStatements {
  private readonly names = new Map<string, string>();
  private isUsable = true;

  nameOf(text: string): string | undefined {
    if (!this.isUsable) return undefined;
    // From the text alone, so that a name means the same statement to every room and every release.
    const name =
      this.names.get(text) ?? `ucri2_${createHash('sha256').update(text).digest('hex').slice(0, 32)}`;
    this.names.set(text, name);
    return name;
  }

  /** Takes note of a named statement's failure. Gives whether the statement might work without a name. */
  noteFailure(error: unknown): boolean {
    const isOutOfStep = OUT_OF_STEP.includes(Object(error).code);
    if (isOutOfStep) this.isUsable = false;
    return isOutOfStep;
  }
}
