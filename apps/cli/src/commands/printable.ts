/** Text from a file or a server, made unable to move the cursor or recolour a terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD');
}

/** Says something to the person at the terminal, and keeps it out of the command's result. */
export const tell = (message: string): void => console.error(`[arena] ${printable(message)}`);
