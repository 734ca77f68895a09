import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { bundleOf } from '../packaging/bundle.js';
import { benchBuildingAndExplaining, benchGuards, benchReading } from './checks.js';
import { benchColdStart } from './cold-start.js';
import { HAS_UPSTREAM } from './contenders.js';
import { benchGateway } from './gateway.js';
import { figure } from './measure.js';
import { benchRoom } from './room.js';
import { benchFailover } from './room-failover.js';
import { benchLists } from './room-lists.js';
import { benchRoundTrips } from './round-trips.js';
import { benchScaling } from './scaling.js';

async function benchSize(): Promise<void> {
  const { gzippedBytes } = await bundleOf('@ucri2/incident-transfer-with-patient');
  console.log(`one app with common, minified and gzipped: ${figure(gzippedBytes / 1000)} KB`);
}

const PARTS: Record<string, () => unknown> = {
  guards: benchGuards,
  read: benchReading,
  build: benchBuildingAndExplaining,
  start: benchColdStart,
  size: benchSize,
  scaling: benchScaling,
  client: benchRoundTrips,
  room: benchRoom,
  lists: benchLists,
  failover: benchFailover,
  gateway: benchGateway,
};

/** In its own process, so that no part inherits the heap or the compiled code of another. */
function runApart(part: string): void {
  execFileSync(process.execPath, [...process.execArgv, import.meta.filename, part], {
    stdio: 'inherit',
  });
}

const [name] = process.argv.slice(2);
if (name === undefined) {
  const schemas = HAS_UPSTREAM ? 'upstream' : 'emitted';
  console.log(
    `Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}, Ajv on the ${schemas} schemas`,
  );
  for (const each of Object.keys(PARTS)) runApart(each);
} else {
  const part = PARTS[name];
  if (!part) throw new Error(`There is no part ${name}. Choose from: ${Object.keys(PARTS).join(', ')}`);
  await part();
}
