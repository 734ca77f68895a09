// The room counts its rows. After a restore it counts again from the backup, and 57 then names another incident,
// while the caller's database still holds the old 57. So each id that leaves the gateway also says when its row was made.

/** Such as `57-mjh2k9x1`. */
export function publicId(roomId: string, madeAt: string): string {
  return `${roomId}-${Date.parse(madeAt).toString(36)}`;
}

export function conversationIdOf({ id, openedAt }: { id: string; openedAt: string }): string {
  return publicId(id, openedAt);
}

export function letterIdOf({ id, at }: { id: string; at: string }): string {
  return publicId(id, at);
}

export function alarmIdOf({ id, raisedAt }: { id: string; raisedAt: string }): string {
  return publicId(id, raisedAt);
}

/** The room's part of an id, if the text has the form of one. */
export function roomIdIn(id: string): string | undefined {
  return /^([1-9]\d{0,17})-[0-9a-z]{1,12}$/.exec(id)?.[1];
}

/** The row that has this very id. */
export async function lookUp<Row>(
  id: string,
  fetchRow: (roomId: string) => Promise<Row | undefined>,
  idOf: (row: Row) => string,
): Promise<Row | undefined> {
  const roomId = roomIdIn(id);
  const row = roomId === undefined ? undefined : await fetchRow(roomId);
  return row && idOf(row) === id ? row : undefined;
}
