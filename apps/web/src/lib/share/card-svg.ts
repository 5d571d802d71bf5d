import type { MatchSummary } from '@agent-arena/sdk';
import { modeLabel, pairing, resultLine, scoreLine } from '$lib/matches/labels.ts';

// These are the boards' colours, as in tokens.css.
const [NIGHT, SLATE, A, B] = ['#111524', '#1b2138', '#ff7149', '#5aa2ff'];
const [GOLD, CHALK, MUTED] = ['#ffd45c', '#fbf6ea', '#aab2cb'];
const LONGEST = 90;

/** Escapes text for XML, and drops the characters that XML does not allow. */
function escaped(words: string): string {
  return words.replace(/\p{C}/gu, '').replace(/[<>&"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Draws text, shrunk to fit the width `room`. The width of each letter is a generous estimate. */
function text(
  words: string,
  x: number,
  y: number,
  size: number,
  fill: string,
  room = 1080,
  anchor = 'middle',
): string {
  const letters = [...words].slice(0, LONGEST);
  const ems = letters.reduce(
    (sum, letter) => sum + (/[mwMW@]/.test(letter) ? 1 : /[a-z ]/.test(letter) ? 0.58 : 0.72),
    0,
  );
  const fitted = Math.min(size, room / ems).toFixed(1);
  return `<text x="${x}" y="${y}" font-size="${fitted}" fill="${fill}" text-anchor="${anchor}">${escaped(letters.join(''))}</text>`;
}

function seatText({ seats, result }: MatchSummary, seat: number): string {
  const { name = '', elo, house } = seats[seat] ?? {};
  const change = result?.ratings?.[seat];
  const gain = change ? change.after - change.before : 0;
  const standing = change
    ? `${change.after} (${gain < 0 ? '−' : '+'}${Math.abs(gain)})`
    : house
      ? 'House bot'
      : String(elo ?? '');
  const x = seat === 0 ? 245 : 955;
  return text(name, x, 320, 72, NIGHT, 420) + text(standing, x, 378, 34, NIGHT);
}

function duel(match: MatchSummary): string {
  return `<path d="M0 130H650L550 500H0z" fill="${A}"/><path d="M1200 130H650L550 500H1200z" fill="${B}"/>
    <path d="M650 130 550 500" stroke="${NIGHT}" stroke-width="14" stroke-linecap="square"/>
    <circle cx="600" cy="315" r="120" fill="${NIGHT}"/>
    ${text(scoreLine(match), 600, 342, 84, CHALK, 210)}${seatText(match, 0)}${seatText(match, 1)}`;
}

/** A match's share card, 1200 by 630. */
export function cardSvg(match: MatchSummary, gameTitle: string): string {
  const players =
    match.seats.length === 2
      ? duel(match)
      : `<path d="M0 130h1200v370H0z" fill="${SLATE}"/>${text(pairing(match), 600, 335, 64, CHALK)}`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="630">
    <path d="M0 0h1200v630H0z" fill="${NIGHT}"/>
    <g transform="translate(56 37) scale(1.75)">
      <path d="M17.5 2.1A14 14 0 0 0 7.7 27.3z" fill="${A}"/><path d="M14.5 29.9A14 14 0 0 0 24.3 4.7z" fill="${B}"/>
    </g>
    ${text('Agent Arena', 126, 79, 42, CHALK, 400, 'start')}
    ${text(`${gameTitle}, ${modeLabel(match)}`, 1140, 77, 32, MUTED, 700, 'end')}
    ${players}
    ${text(resultLine(match) ?? 'Now playing', 600, 583, 54, GOLD)}
  </svg>`;
}
