import { randomBytes } from 'node:crypto';
import { SignJWT } from 'jose';
import { Refusal } from './refusal.js';

const TOKEN_LIFE_MS = 3_600_000;

function unauthorized(why: string): Refusal {
  return new Refusal('REQUEST_UNAUTHORIZED', why, 401);
}

/** Who may log in. Each account has one OID, which is also its username. */
export class Accounts {
  private readonly passwords = new Map<string, string>();
  /** Looking a token up is much quicker than verifying it. */
  private readonly tokens = new Map<string, { oid: string; expiresAt: number }>();
  private secret: Uint8Array = randomBytes(32);

  add(oid: string, password: string): void {
    this.passwords.set(oid, password);
  }

  expireTokens(): void {
    this.secret = randomBytes(32);
    this.tokens.clear();
  }

  async issueToken(authorization: string | undefined): Promise<string> {
    const credentials = Buffer.from(
      /^Basic (.+)$/i.exec(authorization ?? '')?.[1] ?? '',
      'base64',
    ).toString();
    const [oid = '', ...password] = credentials.split(':');
    if (this.passwords.get(oid) !== password.join(':')) throw unauthorized('Unknown username or password.');
    const expiresAt = Date.now() + TOKEN_LIFE_MS;
    const token = await new SignJWT({})
      .setProtectedHeader({ typ: 'JWT', alg: 'HS256' })
      .setSubject(oid)
      .setIssuedAt()
      .setExpirationTime(new Date(expiresAt))
      .sign(this.secret);
    this.tokens.set(token, { oid, expiresAt });
    return token;
  }

  /** The OID for which the token speaks. */
  authenticate(authorization: string | undefined): string {
    const login = this.tokens.get(/^Bearer (.+)$/i.exec(authorization ?? '')?.[1] ?? '');
    if (!login || Date.now() >= login.expiresAt)
      throw unauthorized('The token is missing, invalid or expired.');
    return login.oid;
  }
}
