/** A version 4 UUID. `crypto.randomUUID` is much faster, but is missing on pages served over plain HTTP. */
export function newUuid(): string {
  if (crypto.randomUUID) return crypto.randomUUID();
  const random = crypto.getRandomValues(new Uint8Array(36));
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place, at: number) => {
    const nibble = (random[at] as number) & 15;
    return (place === 'y' ? 8 | (nibble & 3) : nibble).toString(16);
  });
}
