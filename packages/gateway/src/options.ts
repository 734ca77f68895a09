import type { ControlRoomOptions, RoomApp } from '@ucri2/control-room';

/** Where the gateway writes its log. A logger of pino fits. No line holds patient data or a secret. */
export interface GatewayLog {
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

/** The options of the control room, and those of the service around it. */
export interface GatewayOptions extends Omit<ControlRoomOptions, 'apps'> {
  /** The bearer token, of at least 32 characters. With several, each is accepted. */
  token: string | readonly string[];
  /** What it receives and sends. By default every app at wire version 1.0. */
  apps?: readonly RoomApp[] | undefined;
  /** By default 127.0.0.1. Any other host needs `tls` or `behindProxy`. */
  host?: string | undefined;
  /** By default 8114. With 0 it picks a free one. */
  port?: number | undefined;
  /** The certificate and its key, both as PEM, for HTTPS. */
  tls?: { cert: string | Uint8Array; key: string | Uint8Array } | undefined;
  /** Says that a reverse proxy does the TLS, and that nothing else can reach the port. */
  behindProxy?: boolean | undefined;
  /** Purges daily what has had no message for this many days. Without it, nothing is deleted. */
  keepDays?: number | undefined;
  /** By default JSON lines on standard output. */
  log?: GatewayLog | undefined;
}
