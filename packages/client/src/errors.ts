import { nameOfCode, UCRI_CODES } from './ucri-codes.js';

/** What went wrong with a request. A minor release may add kinds. */
export type ClientErrorKind =
  /** No connection could be made, so nothing was sent. */
  | 'unreachable'
  /** The connection broke. */
  | 'network'
  | 'timeout'
  | 'aborted'
  /** The UCRM refused the username or password. */
  | 'credentials'
  /** The UCRM answered with an HTTP error. */
  | 'http'
  /** The UCRM is still starting, and does not know every participant yet. */
  | 'starting'
  | 'redirect'
  | 'invalid-reply'
  | 'reply-too-large';

/**
 * A failed request. It holds no password, token, key or payload, so it is safe to log. For that reason it
 * also leaves out the UCRM's own error text, which can quote them.
 */
export class ClientError extends Error {
  override readonly name: string = 'ClientError';
  readonly kind: ClientErrorKind;
  readonly httpStatus: number | undefined;
  /** The UCRI error code, such as 470. */
  readonly code: number | undefined;
  /** The standard's name for `code`, such as REQUEST_UNKNOWN_DESTINATION_ID. */
  readonly codeName: string | undefined;
  /** How long the reply's `Retry-After` header asks to wait, but at most 30 seconds. */
  readonly retryAfterMs?: number | undefined;

  constructor(
    kind: ClientErrorKind,
    message: string,
    {
      httpStatus,
      code,
      retryAfterMs,
    }: { httpStatus?: number | undefined; code?: number | undefined; retryAfterMs?: number | undefined } = {},
  ) {
    super(message);
    this.kind = kind;
    this.httpStatus = httpStatus;
    this.code = code;
    this.codeName = nameOfCode(code);
    this.retryAfterMs = retryAfterMs;
  }
}

/** `send` has given up. The other fields describe the last attempt. */
export class SendError extends ClientError {
  override readonly name: string = 'SendError';
  /** Pass this to `send` to try again, so that the receiver can filter a duplicate. */
  readonly messageId: string;
  /** False only if no attempt can have been accepted. */
  readonly mayHaveArrived: boolean;

  constructor(last: ClientError, messageId: string, mayHaveArrived: boolean) {
    const fate = mayHaveArrived ? 'may have arrived' : 'has not arrived';
    super(last.kind, `Message ${messageId} ${fate}. ${last.message}`, last);
    this.messageId = messageId;
    this.mayHaveArrived = mayHaveArrived;
  }
}

/** Whether the same request may well succeed a little later. */
export function isTransientFailure({ kind, httpStatus = 0, codeName }: ClientError): boolean {
  if (kind !== 'http')
    return ['unreachable', 'network', 'timeout', 'starting', 'invalid-reply'].includes(kind);
  // A 403 without a UCRI code comes from a gateway in front of the UCRM.
  return httpStatus >= 500 || [401, 408, 429].includes(httpStatus) || (httpStatus === 403 && !codeName);
}

/** Whether the UCRM has refused the message itself. A wrong password or URL, say, is no verdict on the message. */
export function isRefusal(error: ClientError): boolean {
  if (error.kind !== 'http' || isTransientFailure(error)) return false;
  return error.httpStatus === 413 || (!!error.codeName && error.code !== UCRI_CODES.REQUEST_UNAUTHORIZED);
}
