import type { Game } from './game.ts';

type Legal = readonly unknown[] | null;

/** A view in words. A game that has none of its own is shown as JSON. */
export function draw(game: Game, view: unknown): string {
  if (view === null) return 'The position cannot be shown, because the rules can no longer read it.';
  return game.prose?.draw?.(view) || `The position, as JSON data: ${JSON.stringify(view)}`;
}

/** What a player may choose, where that can be listed. */
export function choicesOf(game: Game, view: unknown, legal: Legal): Legal {
  return legal ?? game.prose?.choices?.(view) ?? null;
}

/** What to send now. */
export function ask(game: Game, view: unknown, legal: Legal): string {
  const own = game.prose?.ask?.(view);
  if (own) return own;
  const choices = choicesOf(game, view, legal);
  if (!choices) return 'Send your move as JSON, in the form that the rules give.';
  return `Legal moves: ${choices.map((choice) => (typeof choice === 'string' ? choice : JSON.stringify(choice))).join(', ')}`;
}

/** Finds the choice that a loosely written answer means. An unclear answer is returned as it is, for the rules to refuse. */
export function readChoice(game: Game, view: unknown, legal: Legal, answer: unknown): unknown {
  const choices = choicesOf(game, view, legal) ?? [];
  if (choices.includes(answer)) return answer;
  const plain = unwrap(answer);
  const spelling = spell(plain);
  const alike = spelling === null ? [] : choices.filter((choice) => spell(choice) === spelling);
  return alike.length === 1 ? alike[0] : (game.prose?.read?.(plain, view) ?? plain);
}

function spell(value: unknown): string | null {
  return typeof value === 'string' || typeof value === 'number' ? String(value).toLowerCase() : null;
}

/** Takes off white space, a string around JSON, and `{move: …}`. */
function unwrap(answer: unknown): unknown {
  const value = typeof answer === 'string' ? parsed(answer.trim()) : answer;
  const wrapped = typeof value === 'object' && value !== null && 'move' in value;
  return wrapped && Object.keys(value).length === 1 ? value.move : value;
}

function parsed(text: string): unknown {
  try {
    return /^["{]/.test(text) ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

/** Somebody else's text as a JSON string on one line, so that it cannot pass for ours. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (hidden) =>
    hidden
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join(''),
  );
}
