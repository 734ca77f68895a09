#!/usr/bin/env node
import { withoutOptionValue } from '@ucri2/client/internal/secret';
import { serve } from './command/serve.js';
import { settingsOf } from './command/settings.js';

try {
  await serve(settingsOf(process.argv.slice(2), process.env));
} catch (error) {
  const { message, exitCode } = error as Error & { exitCode?: number };
  const line = withoutOptionValue(message)
    .replace(/^error: /, '')
    .replace(/\p{Cc}+/gu, ' ');
  // Commander also throws after --help.
  if (exitCode !== 0) console.error(`ucri2-gateway: ${line}`);
  process.exitCode = exitCode === 0 ? 0 : 2;
}
process.exit();
