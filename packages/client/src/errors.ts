import { nameOfCode } from './ucri-codes.js';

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
 * A failed request. It holds no password, token, key or payload, and so none of the UCRM's own
 * words either, which can quote them.
 */
export class ClientError extends Error {
  override readonly name: string = 'ClientError';
  readonly kind: ClientErrorKind;
  readonly httpStatus: number | undefined;
  /** The UCRI error code, such as 470. */
  readonly code: number | undefined;
  /** The standard's name for `code`, such as REQUEST_UNKNOWN_DESTINATION_ID. */
  readonly codeName: string | undefined;

  constructor(
    kind: ClientErrorKind,
    message: string,
    { httpStatus, code }: { httpStatus?: number | undefined; code?: number | undefined } = {},
  ) {
    super(message);
    this.kind = kind;
    this.httpStatus = httpStatus;
    this.code = code;
    this.codeName = nameOfCode(code);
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
