import { inspect } from 'node:util';
import { messageOf } from '@agent-arena/core/input';
import { GameFault } from '@agent-arena/rules';

/** Why a bot forfeits a game. */
export class Fault {
  constructor(
    readonly kind: 'threw' | 'illegal' | 'late',
    readonly message: string,
    /** Faults with the same cause are reported as one. */
    readonly cause: string = kind,
  ) {}
}

export function threw(error: unknown): Fault {
  // A plugin's house bot has failed, which is no loss for either side.
  if (error instanceof GameFault) throw error;
  const text = error instanceof Error ? `${error.name}: ${messageOf(error)}` : brief(error);
  const frame = error instanceof Error ? /^\s+(at .+)$/m.exec(error.stack ?? '')?.[1] : undefined;
  const place = frame?.replace(/\?[^:]*/, '');
  // Messages from one line of code often differ only by a number.
  return new Fault(
    'threw',
    `it threw ${text}${place ? ` ${place}` : ''}`,
    `${place} ${text.replace(/\d+/g, '#')}`,
  );
}

export function illegal(choice: unknown, why: string): Fault {
  return new Fault('illegal', `it returned ${brief(choice)}: ${why}`, `illegal ${typeof choice}`);
}

export function late(seconds: number): Fault {
  return new Fault('late', `it had not moved after ${seconds} s (--move-time)`);
}

function brief(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 5, maxStringLength: 80 });
}
