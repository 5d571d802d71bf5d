import { stored } from '$lib/storage.ts';

export type Corner = 'A' | 'B';

const BALLOTS_KEPT = 50;

const viewer = stored('localStorage', 'arena-viewer');
const box = stored('localStorage', 'arena-ballots');
const ballots = (): string[] => box.read()?.split(' ') ?? [];

export function viewerId(): string {
  // `randomUUID` is missing on plain HTTP, which is how a classroom reaches its arena.
  const id = viewer.read() ?? `viewer-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
  viewer.write(id);
  return id;
}

export function ballotIn(matchId: string): Corner | undefined {
  return (['A', 'B'] as const).find((corner) => ballots().includes(`${matchId}:${corner}`));
}

export function keepBallot(matchId: string, corner: Corner): void {
  box.write([...ballots(), `${matchId}:${corner}`].slice(-BALLOTS_KEPT).join(' '));
}
