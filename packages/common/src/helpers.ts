/** The name fields of a person. In UCRI2, `name` is the family name and `surname` the given name. */
export function personName({ family, given }: { family: string; given?: string | undefined }): {
  name: string;
  surname?: string;
} {
  return given === undefined ? { name: family } : { name: family, surname: given };
}

/**
 * Whether to show a notification to the dispatcher. In UCRI2, `silent: true` means "show it". The
 * standard leaves open what an absent `silent` means, and showing too much is the safer mistake.
 */
export function shouldDisplay<Notification extends { message: string; silent?: boolean | undefined }>(
  notification: Notification,
): boolean {
  return notification.silent !== false;
}
