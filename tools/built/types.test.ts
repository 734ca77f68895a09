import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { typeScriptProject } from '../testing/compile.js';

const { write, compile } = typeScriptProject();

it('illegal steps and messages fail to compile, and a message is a Standard Schema', () => {
  write('types.ts', readFileSync(join(import.meta.dirname, '..', 'fixtures', 'types.ts')));
  write(
    'standard.ts',
    `import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
    import { Incident } from '@ucri2/incident-transfer';
    Incident satisfies StandardSchemaV1<Incident> & StandardJSONSchemaV1<Incident>;`,
  );
  expect(compile()).toBe('');
});
