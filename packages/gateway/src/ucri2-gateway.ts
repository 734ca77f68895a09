#!/usr/bin/env node
import { serve } from './command/serve.js';
import { settingsOf } from './command/settings.js';

try {
  await serve(settingsOf(process.argv.slice(2), process.env));
} catch (error) {
  const { message, exitCode } = error as Error & { exitCode?: number };
  // Commander also throws after --help. Its errors quote what was typed, and `--password=…` may be a secret.
  const line = message
    .replace(/^error: /, '')
    .replace(/=[^']*/, '')
    .replace(/\p{Cc}+/gu, ' ');
  if (exitCode !== 0) console.error(`ucri2-gateway: ${line}`);
  process.exitCode = exitCode === 0 ? 0 : 2;
}
process.exit();
