import type { MarkedSchema } from './shape.js';

/** How `@ucri2/german` shows a field or an object. No app's bundle holds these marks. */
export interface Display {
  /** The title of a message's sheet. */
  title?: string;
  /** The title of the sheet's first section. */
  heading?: string;
  /** Fields come in this order, with unranked ones before `reference`. A message's `what` is its first section. */
  rank?: 'what' | 'where' | 'need' | 'who' | 'detail' | 'reference';
  /** Free text that may tell of a hazard. On a message's top level, it ends the first section. */
  isNote?: true;
  /** The field is one of those from which a sheet tells a person's age. */
  meaning?: 'sentAt' | 'dateOfBirth' | 'age';
  /** What one entry of a list is called. */
  entry?: string;
  /** The German words for the values of an enum or a boolean, or for a number that stands for something else. */
  words?: Record<string, string>;
  /** A code that is sent as a number has this many digits, with its leading zeros. */
  width?: number;
  /** Fields of an object that share one row. Spaces part the fields of a group, and commas the groups. */
  line?: string[][];
  /** The label of that row in the object's own section. */
  lineLabel?: string;
  /** What stands around the value within such a row. `{}` is the value. */
  frame?: string;
  /** The object is a remark, which may be meant for the log only. */
  isRemark?: true;
}

/** A definition as `@ucri2/german` gets it from the generator: its structure, labels and display marks. */
export interface Outline extends Display, Pick<MarkedSchema, 'type' | 'format' | 'required'> {
  label?: string;
  fields?: Record<string, Outline>;
  items?: Outline;
}
