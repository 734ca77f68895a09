import { withoutOptionValue } from '@ucri2/client/internal/secret';
import { Command, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { fix, redact, upgrade } from './commands/rewrite.js';
import { validate } from './commands/validate.js';
import { printableLines } from './terminal.js';

// Most commands are imported when they run. Checking a file should not wait for servers or cryptography.

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

function subcommand(program: Command, name: string, description: string, ...lines: string[]): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText('after', examples(...lines));
}

function language(of: string): Option {
  return new Option('--lang <language>', `the language of the ${of}`).choices(['en', 'de']);
}

function withChoice(command: Command): Command {
  return command
    .addOption(language('issues'))
    .option('--app <app>', 'the app, where it should not be worked out')
    .option('--app-version <version>', 'the wire version')
    .option('--message <schemaId>', 'the message');
}

function withConnection(
  command: Command,
  url = new Option('--url <url>', "the root of the broker's Client API").env('UCRI2_URL'),
): Command {
  return command
    .addOption(url)
    .addOption(new Option('--oid <oid>', "your control room's OID").env('UCRI2_OID'))
    .addOption(
      new Option('--username <name>', 'your login; put the password in UCRI2_PASSWORD').env('UCRI2_USERNAME'),
    )
    .addOption(new Option('--key <file>', 'your private key, to sign with').env('UCRI2_KEY'))
    .option('--allow-insecure-http', 'allow plain HTTP to another machine, which exposes the password');
}

function addReadingCommands(program: Command): void {
  const reading = (name: string, description: string, ...lines: string[]): Command =>
    withChoice(subcommand(program, name, description, ...lines)).argument(
      '<files...>',
      'files, folders or patterns such as *.json; - is standard input',
    );

  program.commandsGroup('Check and mend files:');
  reading(
    'validate',
    'check messages as strictly as a UCRM does',
    'ucri2 validate incident.json',
    'ucri2 validate --key public.jwk.json envelope.json',
    'ucri2 validate --app patient_transport --json - < traffic.jsonl',
  )
    .option('--key <file>', "verify each envelope's signature with the sender's key")
    .option('--json', 'print one JSON object per message')
    .action(validate);
  reading('show', 'print messages as a German dispatcher reads them', 'ucri2 show incident.json').action(
    async (files, options) => (await import('./commands/show.js')).show(files, options),
  );
  reading(
    'fix',
    'repair what has one meaning, and print the result',
    'ucri2 fix partner.json > clean.json',
  ).action(fix);
  reading(
    'upgrade',
    'turn a 0.1 draft into 1.0, and print it',
    'ucri2 upgrade draft.json > current.json',
  ).action(upgrade);
  reading(
    'redact',
    'print a copy without patient data',
    'ucri2 redact incident.json > for-the-ticket.json',
  ).action(redact);
  subcommand(
    program,
    'inspector',
    'print a web page that does all this offline',
    'ucri2 inspector > inspector.html',
  ).action(async () => (await import('./commands/inspector.js')).inspector());
}

function addDescribingCommands(program: Command): void {
  const describe = (): Promise<typeof import('./commands/describe.js')> => import('./commands/describe.js');

  program.commandsGroup('Look up the standard:');
  subcommand(program, 'apps', 'list the apps, their versions and messages', 'ucri2 apps')
    .option('--json', 'print JSON')
    .action(async (options) => (await describe()).apps(options));
  for (const [name, description] of [
    ['schema', "print a message's JSON Schema"],
    ['example', 'print an invented, valid message'],
  ] as const) {
    subcommand(
      program,
      name,
      description,
      `ucri2 ${name} incident_transfer`,
      `ucri2 ${name} patient_transport acknowledgement`,
    )
      .argument('<app>', 'an app, as listed by ucri2 apps')
      .argument('[message]', "by default the app's opening message")
      .option('--app-version <version>', 'the wire version, by default 1.0')
      .action(async (app, message, options) => (await describe())[name](app, message, options));
  }
}

function addBrokerCommands(program: Command): void {
  program.commandsGroup('Talk to a broker:');
  subcommand(program, 'keygen', 'make a key pair to sign with', 'ucri2 keygen keys')
    .argument('<folder>', 'where to write private.pem and public.jwk.json')
    .action(async (folder) => (await import('./commands/keygen.js')).keygen(folder));
  withConnection(
    subcommand(
      program,
      'doctor',
      'check the address, the login, the key and the registry',
      'ucri2 doctor --url https://ucrm.example/ucrm/client/v0 --oid 2.999.1.1 --username north --key keys/private.pem',
    ),
  ).action(async (options) => (await import('./commands/doctor.js')).doctor(options));
  withChoice(
    withConnection(
      subcommand(program, 'send', 'check, sign and send a file', 'ucri2 send incident.json --to 2.999.112')
        .argument('<file>', 'a message, or JSON Lines of them; - is standard input')
        .requiredOption('--to <oid>', 'the recipient')
        .option('--message-id <uuid>', 'the earlier id, when you send a message again'),
    ),
  ).action(async (file, options) => (await import('./commands/send.js')).send(file, options));
  withConnection(
    subcommand(
      program,
      'receive',
      'print the waiting envelopes as JSON Lines',
      'ucri2 receive',
      'ucri2 receive --follow --commit >> traffic.jsonl',
    )
      .option('--follow', 'go on waiting for more, until Ctrl+C')
      .option('--commit', 'remove from the queue what has been printed'),
  )
    .addOption(language('issues'))
    .action(async (options) => (await import('./commands/receive.js')).receive(options));
}

function addTestingCommands(program: Command): void {
  const rooms = (): Option =>
    new Option('--room <rooms...>', 'each an OID, or OID=FILE with its public key (JWK or PEM) if it signs');
  const apps = (): Option =>
    new Option('--apps <limits...>', 'each OID=APP,APP: the only apps that this room receives');
  const unsupported = (): Option =>
    new Option(
      '--unsupported <limits...>',
      'each OID=APP/MESSAGE: a message that this room does not receive',
    );
  const host = (): Option =>
    new Option('--host <host>', 'the address to listen on, such as 0.0.0.0 in a container').default(
      '127.0.0.1',
    );

  program.commandsGroup('Test your own system:');
  withConnection(
    subcommand(
      program,
      'workbench',
      'run a sandbox and a control room that you operate in the browser',
      'ucri2 workbench',
      'ucri2 workbench --gateway',
      'ucri2 workbench --room 2.999.1.1=keys/public.jwk.json',
    )
      .addOption(host())
      .option('--public-url <url>', "the page's address in the browser, behind a proxy or on another machine")
      .option('--port <port>', "the page's port; 0 picks a free one", '8113')
      .addOption(new Option('--sandbox-port <port>', "the sandbox's port").default('8112').conflicts('url'))
      .addOption(new Option('--gateway', 'run a gateway for your system, to call over HTTP').conflicts('url'))
      .addOption(new Option('--gateway-port <port>', "the gateway's port, by default 8114").conflicts('url'))
      .addOption(rooms().conflicts('url'))
      .addOption(apps().conflicts('url'))
      .addOption(unsupported().conflicts('url')),
    new Option('--url [url]', 'join this test broker instead, or the one at UCRI2_URL'),
  ).action(async (options, command) => (await import('./commands/workbench.js')).workbench(options, command));
  subcommand(
    program,
    'sandbox',
    'run an in-memory UCRM, for tests only',
    'ucri2 sandbox',
    'ucri2 sandbox --port 9000 --room 2.999.1.1=public.pem',
    'ucri2 sandbox --unsupported 2.999.1.2=incident_transfer/completion',
  )
    .addOption(host())
    .option('--port <port>', 'the port; 0 picks a free one', '8112')
    .addOption(rooms())
    .addOption(apps())
    .addOption(unsupported())
    .option('--no-partner', 'leave out the built-in partner that answers')
    .action(async (options) => (await import('./commands/sandbox.js')).sandbox(options));
  subcommand(
    program,
    'conform',
    "play the broker and other rooms against your system, and judge it by the standard's duties",
    'ucri2 conform --room 2.999.1.1=keys/public.jwk.json --report report.html',
    'ucri2 conform --room 2.999.1.1 --app patient_transport --unattended --junit conform.xml',
    'ucri2 conform --list',
  )
    .option('--room <room>', "your system's OID, or OID=FILE with its public key if it signs")
    .addOption(host())
    .option('--port <port>', 'the port; 0 picks a free one', '8112')
    .option('--app <apps...>', 'the apps to test, by default incident_transfer')
    .option('--case <ids...>', 'only these cases, or the cases of these duties')
    .addOption(
      new Option('--role <role>', 'for a system that takes only one side').choices(['sender', 'receiver']),
    )
    .option('--unattended', 'leave out the cases that need a tester')
    .option('--patience <seconds>', 'how long to wait for an answer, by default 120, and 10 if unattended')
    .option('--report <file>', 'write the report as HTML')
    .option('--json <file>', 'write the verdicts as JSON')
    .option('--junit <file>', 'write the verdicts as JUnit XML')
    .addOption(language('findings'))
    .option('--list', 'list the cases, and run none')
    .addHelpText(
      'after',
      '\nExit codes: 0 no case failed, 1 a case failed, 2 the run has no result, or was interrupted.',
    )
    .action(async (options) => (await import('./commands/conform.js')).conform(options));
  subcommand(
    program,
    'demo',
    'play handovers and a transport between two control rooms',
    'ucri2 demo',
  ).action(async () => (await import('./commands/demo.js')).demo());
}

export function createProgram(): Command {
  const program = new Command('ucri2')
    .description('Check, mend and try out the messages of UCRI2.')
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printableLines(withoutOptionValue(text))) })
    .showHelpAfterError('Run ucri2 --help for usage.')
    .addHelpText(
      'after',
      `${examples('ucri2 example incident_transfer > incident.json', 'ucri2 validate incident.json', 'ucri2 workbench')}

Exit codes: 0 success, 1 an invalid message or a failure at the broker, 2 a wrong call or an unreadable file.`,
    );
  addReadingCommands(program);
  addDescribingCommands(program);
  addBrokerCommands(program);
  addTestingCommands(program);
  return program;
}
