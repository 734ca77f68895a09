import { apps, drafts } from '@ucri2/apps';
import { contentOf, secretIn } from '@ucri2/client/internal/secret';
import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import type { GatewayOptions } from '../options.js';

/** What the flags and the variables say. */
export interface Settings {
  databaseUrl: string;
  /** For mutual TLS with the broker, and for a broker whose certificate a private authority has issued. */
  brokerTls: { cert?: Buffer | undefined; key?: Buffer | undefined; ca?: Buffer | undefined } | undefined;
  options: Omit<GatewayOptions, 'database' | 'fetch'>;
}

type Env = Record<string, string | undefined>;

const FLAGS = {
  '--url <url>': "the root of the broker's Client API",
  '--oid <oid>': "your control room's OID",
  '--username <name>': 'your login at the broker',
  '--key <file>': 'your private key, to sign with',
  '--allow-insecure-http': 'allow plain HTTP to a broker on another machine, which exposes the password',
  '--broker-cert <file>': 'your certificate, for mutual TLS with the broker',
  '--broker-key <file>': 'its key',
  '--broker-ca <file>': "the authority of the broker's certificate",
  '--schema <name>': 'where the tables live (default: ucri2)',
  '--host <host>': 'where to listen (default: 127.0.0.1)',
  '--port <port>': 'the port; 0 picks a free one (default: 8114)',
  '--tls-cert <file>': 'the certificate, to serve HTTPS',
  '--tls-key <file>': 'its key',
  '--behind-proxy': 'allow plain HTTP on any host, since a reverse proxy does the TLS',
  '--app <apps...>': 'what it receives, each as ID or ID@VERSION (default: every app at 1.0)',
  '--confirm-within <seconds>': 'when an unconfirmed reply or text raises an alarm (default: 120)',
  '--remind-after <seconds>': "when a peer's unanswered opening raises an alarm (default: 60)",
  '--keep-days <days>': 'purge daily what is older (default: nothing is deleted)',
};

const HELP = `
Each flag has a variable: --keep-days is UCRI2_KEEP_DAYS. Secrets come only from variables, or from the file
that the variable's _FILE form names:
  UCRI2_PASSWORD       your password at the broker
  UCRI2_DATABASE_URL   PostgreSQL, as postgres://user:password@host/database
  UCRI2_GATEWAY_TOKEN  the bearer token, of at least 32 characters; during a change, two with a comma between them`;

/** The errors of `startGateway` name its options, and the user has typed flags. */
const OPTION_NAMES: Record<string, string> = {
  baseUrl: '--url',
  privateKey: '--key',
  token: 'UCRI2_GATEWAY_TOKEN',
  database: 'UCRI2_DATABASE_URL',
  tls: '--tls-cert with --tls-key',
};

export function inFlagNames(message: string): string {
  const options =
    /^(oid|username|schema|host|port|token|database)\b|\b(baseUrl|privateKey|tls|allowInsecureHttp|behindProxy|confirmWithin|remindAfter|keepDays)\b/g;
  return message.replace(
    options,
    (name) => OPTION_NAMES[name] ?? `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
  );
}

function variableOf(flag: string): string {
  return `UCRI2_${flag.slice(2).replaceAll('-', '_').toUpperCase()}`;
}

function neededSecret(env: Env, name: string): string {
  if (env[name] && env[`${name}_FILE`]) throw new Error(`Set ${name} or ${name}_FILE, but not both.`);
  const secret = secretIn(env, name);
  if (!secret) throw new Error(`Set ${name}, or ${name}_FILE to a file that holds it.`);
  return secret;
}

function appsNamed(list: string): GatewayOptions['apps'] {
  const known = [...apps, ...drafts];
  const chosen = list.split(/[\s,]+/).filter(Boolean);
  const found = chosen.map((name) =>
    known.find(({ id, version }) => `${id}@${version}` === (name.includes('@') ? name : `${name}@1.0`)),
  );
  if (found.length > 0 && found.every((app) => app !== undefined)) return [...new Set(found)];
  throw new Error(`--app must be among: ${known.map(({ id, version }) => `${id}@${version}`).join(', ')}.`);
}

/** Gives the text of each setting by its flag: what was typed, or else its variable. */
function parseFlags(args: string[], env: Env): (flag: string) => string | undefined {
  const command = new Command('ucri2-gateway')
    .description('Serve a UCRI2 control room over HTTP.')
    .version(manifest.version)
    .addHelpText('after', HELP)
    .configureOutput({ outputError() {} })
    .exitOverride();
  for (const [flag, description] of Object.entries(FLAGS)) command.option(flag, description);
  const typed = command.parse(args, { from: 'user' }).opts();
  return (flag) => {
    const name = command.options.find(({ long }) => long === flag)?.attributeName() as string;
    return typed[name] === undefined ? env[variableOf(flag)] || undefined : String(typed[name]);
  };
}

/** @throws an error of one line that names the wrong setting, and never quotes a value. */
export function settingsOf(args: string[], env: Env): Settings {
  const text = parseFlags(args, env);
  function needed(flag: string): string {
    const value = text(flag);
    if (value === undefined) throw new Error(`Set ${flag} or ${variableOf(flag)}.`);
    return value;
  }
  function number(flag: string): number | undefined {
    const value = text(flag);
    if (value !== undefined && !/^\d+$/.test(value)) throw new Error(`${flag} must be a whole number.`);
    return value === undefined ? undefined : Number(value);
  }
  function isOn(flag: string): boolean {
    const value = text(flag) ?? 'false';
    if (!/^(true|false|1|0)$/i.test(value)) throw new Error(`${variableOf(flag)} must be true or false.`);
    return /^[t1]/i.test(value);
  }
  function file(flag: string): Buffer | undefined {
    const path = text(flag);
    return path === undefined ? undefined : contentOf(flag, path);
  }
  function pair(side: 'tls' | 'broker'): { cert: Buffer; key: Buffer } | undefined {
    const [cert, key] = [file(`--${side}-cert`), file(`--${side}-key`)];
    if (!cert !== !key) throw new Error(`--${side}-cert and --${side}-key go together.`);
    return cert && key && { cert, key };
  }

  const databaseUrl = neededSecret(env, 'UCRI2_DATABASE_URL');
  if (!/^postgres(ql)?:\/\//.test(databaseUrl))
    throw new Error('UCRI2_DATABASE_URL must begin with postgres://.');
  const [identity, ca, appList] = [pair('broker'), file('--broker-ca'), text('--app')];
  return {
    databaseUrl,
    brokerTls: (identity || ca) && { ...identity, ca },
    options: {
      baseUrl: needed('--url'),
      oid: needed('--oid'),
      username: needed('--username'),
      password: neededSecret(env, 'UCRI2_PASSWORD'),
      token: neededSecret(env, 'UCRI2_GATEWAY_TOKEN')
        .split(',')
        .map((token) => token.trim()),
      privateKey: file('--key'),
      allowInsecureHttp: isOn('--allow-insecure-http'),
      schema: text('--schema'),
      host: text('--host'),
      port: number('--port'),
      tls: pair('tls'),
      behindProxy: isOn('--behind-proxy'),
      apps: appList === undefined ? undefined : appsNamed(appList),
      confirmWithin: number('--confirm-within'),
      remindAfter: number('--remind-after'),
      keepDays: number('--keep-days'),
    },
  };
}
