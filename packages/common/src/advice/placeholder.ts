const UNSET_ID = /^(?:0{8}(?:-?0{4}){4}0{8}|f{8}(?:-?f{4}){4}f{8})$/i;

/** Whether an id is the lowest or the highest UUID, which programs write when they have none. */
export function isPlaceholderId(text: string): boolean {
  return UNSET_ID.test(text);
}
