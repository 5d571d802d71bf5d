import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { delimiter } from 'node:path';
import { createInterface } from 'node:readline';
import { errorCode, UserError } from '@agent-arena/core/input';

const HAS_GROUPS = process.platform !== 'win32';

/** One run of a program that talks in lines. */
export class EngineProcess {
  readonly program: string;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #lines: string[] = [];
  #wake: (() => void) | undefined;
  #ending: UserError | undefined;
  #lastWords = '';

  constructor(command: string) {
    const [program, ...args] = splitCommand(command);
    this.program = program;
    // Debian keeps engines in /usr/games, which is often not on the PATH.
    const env = HAS_GROUPS
      ? { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/games` }
      : undefined;
    // The engine gets its own process group. Otherwise Ctrl-C would reach it first, and look like a crash.
    this.#child = spawn(program, args, { env, detached: HAS_GROUPS });
    this.#child.on('error', (error) =>
      this.end(
        errorCode(error) === 'ENOENT'
          ? 'was not found. Install it, or give its path'
          : `cannot be started: ${error.message}`,
      ),
    );
    this.#child.on('close', (code, signal) => this.end(`ended with ${signal ?? `exit code ${code}`}`));
    // A write to a dead engine fails too, but "close" says more.
    this.#child.stdin.on('error', () => undefined);
    this.#child.stderr.on('data', (chunk: Buffer) => {
      this.#lastWords = (this.#lastWords + chunk.toString()).slice(-500);
    });
    createInterface({ input: this.#child.stdout }).on('line', (line) => {
      this.#lines.push(line.trim());
      this.#wake?.();
    });
  }

  get alive(): boolean {
    return !this.#ending;
  }

  send(line: string): void {
    this.#child.stdin.write(`${line}\n`);
  }

  /** Drops lines until one matches. Only one caller may wait at a time. */
  async expect(pattern: RegExp): Promise<RegExpExecArray> {
    for (;;) {
      for (const line of this.#unread()) {
        const found = pattern.exec(line);
        if (found) return found;
      }
      if (this.#ending) throw this.#ending;
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
  }

  /** Kills the engine and its children. A waiting caller is told "The engine <program> <why>". */
  end(why: string): void {
    if (this.#ending) return;
    this.#ending = new UserError(`The engine ${this.program} ${why}.\n${this.#lastWords}`.trim());
    this.#wake?.();
    const { pid, exitCode, signalCode } = this.#child;
    if (pid && exitCode === null && signalCode === null) process.kill(HAS_GROUPS ? -pid : pid, 'SIGKILL');
  }

  *#unread(): Generator<string> {
    for (let line = this.#lines.shift(); line !== undefined; line = this.#lines.shift()) yield line;
  }
}

/** Splits at spaces outside quotes. Nothing is expanded, and a backslash escapes nothing, because Windows paths have them. */
export function splitCommand(command: string): [program: string, ...args: string[]] {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(command.replace(quoted, ''))) throw new UserError(`A quote is not closed in: ${command}`);
  const words = command.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  const [program, ...args] = words.map((word) => word.replace(quoted, '$1$2'));
  if (!program) throw new UserError("The engine's command is empty.");
  return [program, ...args];
}
