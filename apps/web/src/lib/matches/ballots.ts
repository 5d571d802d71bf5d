export type Corner = 'A' | 'B';

const VIEWER = 'arena-viewer';
const BALLOTS = 'arena-ballots';
const BALLOTS_KEPT = 50;

// A browser may refuse storage. Voting still works then, and is forgotten on reload.
function recall(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function remember(key: string, value: string): void {
  try {
    localStorage.setItem(key, value);
  } catch {
    return;
  }
}

const ballots = (): string[] => recall(BALLOTS)?.split(' ') ?? [];

export function viewerId(): string {
  // `randomUUID` is missing on plain HTTP, which is how a classroom reaches its arena.
  const id = recall(VIEWER) ?? `viewer-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
  remember(VIEWER, id);
  return id;
}

export function ballotIn(matchId: string): Corner | undefined {
  return (['A', 'B'] as const).find((corner) => ballots().includes(`${matchId}:${corner}`));
}

export function keepBallot(matchId: string, corner: Corner): void {
  remember(BALLOTS, [...ballots(), `${matchId}:${corner}`].slice(-BALLOTS_KEPT).join(' '));
}
