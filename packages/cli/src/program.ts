import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { apps, example, schema } from './commands/describe.js';
import { fix, redact, upgrade } from './commands/rewrite.js';
import { validate } from './commands/validate.js';
import { printableLines } from './terminal.js';

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

export function createProgram(): Command {
  const program = new Command('ucri2')
    .description('Check, mend and try out the messages of UCRI2.')
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .showHelpAfterError('Run ucri2 --help for usage.')
    .addHelpText(
      'after',
      `${examples('ucri2 example incident_transfer > incident.json', 'ucri2 validate incident.json', 'ucri2 demo')}

Exit codes: 0 valid, 1 invalid, 2 a wrong call or an unreadable file.`,
    );

  const reading = (name: string, description: string, ...lines: string[]): Command =>
    program
      .command(name)
      .description(description)
      .argument('<files...>', 'files, folders or patterns such as *.json; - is standard input')
      .option('--app <app>', 'the app, where it should not be worked out')
      .option('--app-version <version>', 'the wire version')
      .option('--message <schemaId>', 'the message')
      .addHelpText('after', examples(...lines));

  reading(
    'validate',
    'check messages as strictly as a UCRM does',
    'ucri2 validate incident.json',
    'ucri2 validate --app patient_transport --json - < traffic.jsonl',
  )
    .option('--json', 'print one JSON object per message')
    .action(validate);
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

  program
    .command('apps')
    .description('list the apps, their versions and messages')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ucri2 apps'))
    .action(apps);

  const describing = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<app>', 'an app, as listed by ucri2 apps')
      .argument('[message]', "by default the app's opening message")
      .option('--app-version <version>', 'the wire version, by default 1.0')
      .addHelpText(
        'after',
        examples(`ucri2 ${name} incident_transfer`, `ucri2 ${name} patient_transport acknowledgement`),
      );

  describing('schema', "print a message's JSON Schema").action(schema);
  describing('example', 'print an invented, valid message').action(example);

  // These two load an HTTP server and cryptography, which checking a file should not wait for.
  program
    .command('sandbox')
    .description('run an in-memory UCRM on 127.0.0.1, for tests only')
    .option('--port <port>', 'the port; 0 picks a free one', '8112')
    .option('--room <rooms...>', 'each an OID, or OID=FILE with its public key (JWK or PEM) if it signs')
    .option('--no-partner', 'leave out the built-in partner that answers')
    .addHelpText('after', examples('ucri2 sandbox', 'ucri2 sandbox --port 9000 --room 2.999.1.1=public.pem'))
    .action(async (options) => (await import('./commands/sandbox.js')).sandbox(options));
  program
    .command('demo')
    .description('play handovers and a transport between two control rooms')
    .addHelpText('after', examples('ucri2 demo'))
    .action(async () => (await import('./commands/demo.js')).demo());

  return program;
}
