import ts from 'typescript';
import { expect, it } from 'vitest';
import { typeScriptProject } from '../testing/compile.js';

const { dir, write } = typeScriptProject();
const PROGRAM = `import { Handover } from '@ucri2/incident-transfer';
  import { Booking } from '@ucri2/patient-transport';
  import { Lookup } from '@ucri2/resource-type-catalogue';
  Handover.accept(); Handover.complete(); Booking.reject(); Lookup.respond();`;
const file = write('hover.ts', PROGRAM);

const editor = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCurrentDirectory: () => dir,
  getScriptFileNames: () => [file],
  getScriptVersion: () => '1',
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ''),
  getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, strict: true, types: [] }),
  getDefaultLibFileName: (options) => ts.getDefaultLibFilePath(options),
});

it.each([
  ['accept', /state: PendingHandover<.*AcceptedHandover</],
  ['complete', /state: AcceptedHandover<.*CompletedHandover</],
  ['reject', /state: BookingState<.*RejectedBooking</],
  ['respond', /state: PendingLookup<.*AnsweredLookup</],
])('an editor shows the step %s on one line, with the names of its states', (step, names) => {
  const { displayParts } = editor.getQuickInfoAtPosition(file, PROGRAM.indexOf(`.${step}(`) + 1);
  const hover = ts.displayPartsToString(displayParts);
  expect(hover).toMatch(names);
  expect(hover).not.toMatch(/[\n&]/);
});
