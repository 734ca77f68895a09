#!/usr/bin/env node
import { CommanderError } from 'commander';
import { createProgram } from './program.js';
import { BrokerError, printable } from './terminal.js';

for (const stream of [process.stdout, process.stderr]) {
  // A reader such as `head` may close the pipe early, which is no fault. A full disk is one.
  stream.on('error', ({ code }: NodeJS.ErrnoException) =>
    process.exit(code === 'EPIPE' ? process.exitCode : 2),
  );
}

try {
  await createProgram().parseAsync();
} catch (error) {
  // Commander has printed its own message, and also throws after --help.
  if (!(error instanceof CommanderError)) console.error(`ucri2: ${printable((error as Error).message)}`);
  if (error instanceof CommanderError && error.exitCode === 0) process.exitCode = 0;
  else process.exitCode = error instanceof BrokerError ? 1 : 2;
}
