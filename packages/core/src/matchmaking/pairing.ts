export interface Candidate {
  agentId: string;
  elo: number;
  joinedAt: number;
  /** Set in a challenge, which only its counterpart can answer. */
  opponentId: string | null;
  /** The longer clock that a challenge asks for. */
  clockSec?: number | null;
}

export interface PairingRules {
  seats: number;
  /** How many ranked matches may begin. */
  room: number;
  /** The current time if ratings must be close, and otherwise null. */
  windowsAt: number | null;
}

const WINDOW = { initial: 100, growthPerSecond: 10 };

/** Groups candidates into tables. They are given in order of arrival, and each table keeps that order. */
export function tablesOf<W extends Candidate>(
  candidates: W[],
  { seats, room, windowsAt }: PairingRules,
): W[][] {
  const forming: W[][] = [];
  const full: W[][] = [];
  for (const candidate of candidates) {
    const ranked = candidate.opponentId === null;
    if (ranked && room === 0) continue;
    const table = forming.find((seated) => seated.every((earlier) => suits(earlier, candidate, windowsAt)));
    if (!table) forming.push([candidate]);
    else if (table.push(candidate) === seats) {
      full.push(...forming.splice(forming.indexOf(table), 1));
      if (ranked) room--;
    }
  }
  return full;
}

/** A side that names no clock leaves it to the other. */
export function clocksAgree(a: Pick<Candidate, 'clockSec'>, b: Pick<Candidate, 'clockSec'>): boolean {
  return !a.clockSec || !b.clockSec || a.clockSec === b.clockSec;
}

function suits(earlier: Candidate, later: Candidate, windowsAt: number | null): boolean {
  if (earlier.agentId === later.agentId) return false;
  if (earlier.opponentId !== null || later.opponentId !== null) {
    return (
      earlier.opponentId === later.agentId &&
      later.opponentId === earlier.agentId &&
      clocksAgree(earlier, later)
    );
  }
  if (windowsAt === null) return true;
  // The longer wait sets the window, or a stream of newcomers could keep an outlier out for ever.
  const window = WINDOW.initial + (WINDOW.growthPerSecond * (windowsAt - earlier.joinedAt)) / 1000;
  return Math.abs(earlier.elo - later.elo) <= window;
}
