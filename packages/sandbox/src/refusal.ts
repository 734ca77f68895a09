import { UCRI_CODES } from '@ucri2/client/internal';
import type { Issue } from '@ucri2/common';

/** A request that the UCRM turns down, with the body that the API prescribes. */
export class Refusal extends Error {
  readonly body: { code: number; reason: string; message: string };
  readonly httpStatus: 400 | 401 | 403 | 404 | 413 | 500;
  readonly issues: Issue[];

  constructor(name: keyof typeof UCRI_CODES, why: string | Issue[], httpStatus: Refusal['httpStatus'] = 400) {
    super(
      typeof why === 'string' ? why : why.map(({ path, message }) => `${path} ${message}`.trim()).join('; '),
    );
    this.body = { code: UCRI_CODES[name], reason: name, message: this.message };
    this.httpStatus = httpStatus;
    this.issues = typeof why === 'string' ? [] : why;
  }
}
