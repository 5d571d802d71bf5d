import { UserError } from '@agent-arena/core/input';

/** Splits at spaces outside quotes. Nothing is expanded, and a backslash is itself, as Windows paths need. */
export function splitCommand(command: string): [program: string, ...args: string[]] {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(command.replace(quoted, ''))) throw new UserError(`A quote is not closed in: ${command}`);
  const words = command.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  const [program, ...args] = words.map((word) => word.replace(quoted, '$1$2'));
  if (!program) throw new UserError("The engine's command is empty.");
  return [program, ...args];
}
