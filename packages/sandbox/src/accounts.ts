import { randomBytes } from 'node:crypto';
import { jwtVerify, SignJWT } from 'jose';
import { Refusal } from './refusal.js';

function unauthorized(why: string): Refusal {
  return new Refusal('REQUEST_UNAUTHORIZED', why, 401);
}

/** Who may log in. Each account has one OID, which is also its username. */
export class Accounts {
  private readonly passwords = new Map<string, string>();
  private secret: Uint8Array = randomBytes(32);

  add(oid: string, password: string): void {
    this.passwords.set(oid, password);
  }

  expireTokens(): void {
    this.secret = randomBytes(32);
  }

  async issueToken(authorization: string | undefined): Promise<string> {
    const credentials = Buffer.from(
      /^Basic (.+)$/i.exec(authorization ?? '')?.[1] ?? '',
      'base64',
    ).toString();
    const [oid = '', ...password] = credentials.split(':');
    if (this.passwords.get(oid) !== password.join(':')) throw unauthorized('Unknown username or password.');
    return new SignJWT({})
      .setProtectedHeader({ typ: 'JWT', alg: 'HS256' })
      .setSubject(oid)
      .setIssuedAt()
      .setExpirationTime('1h')
      .sign(this.secret);
  }

  /** The OID for which the token speaks. */
  async authenticate(authorization: string | undefined): Promise<string> {
    try {
      const { payload } = await jwtVerify(/^Bearer (.+)$/i.exec(authorization ?? '')?.[1] ?? '', this.secret);
      return payload.sub as string;
    } catch {
      throw unauthorized('The token is missing, invalid or expired.');
    }
  }
}
