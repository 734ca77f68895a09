/** One line of a sheet. */
export interface Row {
  /** The German label, or the key of a field that this package does not know. */
  label: string;
  /** The value as a dispatcher reads it. It is the sender's text, so escape it before you put it into a page. */
  text: string;
  /** A JSON Pointer to the value. The row with a person's whole name points to `name`. */
  path: string;
}

/** Rows that belong together, such as those of one patient. */
export interface Section {
  title: string;
  rows: Row[];
}

/** A message as a dispatcher reads it. It is plain JSON, and it holds patient data. */
export interface Sheet {
  title: string;
  sections: Section[];
}
