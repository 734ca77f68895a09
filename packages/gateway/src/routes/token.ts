import { createHash, timingSafeEqual } from 'node:crypto';

const SHORTEST = 32;

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** Gives the check of an `Authorization` header. It takes the same time for every wrong token. */
export function tokenCheck(
  given: string | readonly string[],
): (authorization: string | undefined) => boolean {
  const tokens = [given].flat();
  const isUsable = (token: unknown): boolean =>
    typeof token === 'string' && token.length >= SHORTEST && /^[!-~]+$/.test(token);
  if (tokens.length === 0 || !tokens.every(isUsable))
    throw new TypeError(
      `token must have at least ${SHORTEST} characters, all of them ASCII and none a space`,
    );
  const digests = tokens.map(digest);
  return (authorization = '') => {
    const offered = digest(/^Bearer +(\S+)$/i.exec(authorization)?.[1] ?? '');
    return digests.filter((each) => timingSafeEqual(each, offered)).length > 0;
  };
}
