import { execFileSync } from 'node:child_process';
import { Incident } from '@ucri2/incident-transfer-with-patient';
import { incident } from '../fixtures/samples.js';
import { ajvSchemaFile } from './contenders.js';
import { figure, median } from './measure.js';

const RUNS = 15;

// Each leaves a function `check`.
const OURS = `const check = (await import('@ucri2/incident-transfer-with-patient')).Incident.is;`;
const AJV = `
  const [{ Ajv2020 }, formats] = await Promise.all([import('ajv/dist/2020.js'), import('ajv-formats')]);
  const schema = JSON.parse(readFileSync(${JSON.stringify(ajvSchemaFile(Incident))}, 'utf8'));
  const check = formats.default(new Ajv2020({ strict: false })).compile(schema);`;

/** The milliseconds from before the import to after the first verdict. Node's own start is not counted. */
function firstCheck(setUp: string): number {
  const program = `import { readFileSync } from 'node:fs';
    const message = ${JSON.stringify(incident(0))};
    const start = performance.now();
    ${setUp}
    if (!check(message)) process.exit(1);
    const end = performance.now();
    console.log(end - start);`;
  return Number(
    execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd: import.meta.dirname }),
  );
}

export function benchColdStart(): void {
  const runs = Array.from({ length: RUNS }, () => ({ ours: firstCheck(OURS), ajv: firstCheck(AJV) }));
  const ours = median(runs.map((run) => run.ours));
  const ajv = median(runs.map((run) => run.ajv));
  console.log(
    `import and first check, against Ajv: ${figure(ajv / ours)} times as fast (${figure(ours)} ms)`,
  );
}
