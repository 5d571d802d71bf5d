import { isDeepStrictEqual } from 'node:util';
import { games } from '@agent-arena/games';
import { INITIAL_ELO, open, reapply, type Game, type Position } from '@agent-arena/rules';
import { verifyReplay } from '@agent-arena/sdk/replay';
import type { Evidence, StoredMatch } from './evidence.ts';

type Check = (evidence: Evidence) => Iterable<string>;

const asStored = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

function gameOf({ game: id }: StoredMatch): Game {
  const game = games.get(id);
  if (!game) throw new Error(`There is no game ${id}`);
  return game;
}

/** The position before each entry, and the last. */
function positionsOf(match: StoredMatch): Position[] {
  const { seed, options, seats, startedAt: at, log } = match;
  let position = open(gameOf(match), { seed, options, seats: seats.length, at });
  return [position, ...log.map(({ entry }) => (position = reapply(gameOf(match), position, entry)))];
}

/** Each check yields a message for every fault that it finds. */
const CHECKS = {
  *moves({ ledger, matches }) {
    const byId = new Map(matches.map((match) => [match.id, match]));
    for (const { matchId, seat, turn, move } of ledger.moves) {
      const match = byId.get(matchId);
      const expected = match && asStored(gameOf(match).moveSchema.parse(move));
      const stored = (match?.log ?? [])
        .flatMap(({ entry }) => (entry.type === 'move' && entry.seat === seat ? entry : []))
        .filter((entry) => (turn === null ? entry.move === move : entry.turn === turn))
        .map((entry) => entry.move);
      if (!isDeepStrictEqual(stored, [expected]))
        yield `${matchId}, seat ${seat}, turn ${turn}: ${JSON.stringify(move)} was acknowledged, and the log has ${JSON.stringify(stored)}`;
    }
  },

  *gaps({ matches }) {
    for (const { id, log } of matches)
      if (log.some(({ seq }, index) => seq !== index + 1)) yield `${id} has ${log.map(({ seq }) => seq)}`;
  },

  *endings({ ledger, matches }) {
    const ended = new Set(matches.filter(({ result }) => result).map(({ id }) => id));
    for (const id of new Set([...ledger.matches, ...matches.map(({ id }) => id)]))
      if (!ended.has(id)) yield `${id} has no result`;
  },

  *replays({ matches, replays, signers }) {
    if (signers.length !== 1) yield `the nodes named these signers: ${signers}`;
    for (const match of matches) {
      try {
        const { replay } = verifyReplay(replays.get(match.id), { signer: signers[0] });
        const [game, final] = [gameOf(match), positionsOf(match).at(-1)?.state];
        const entries = match.log.map(({ entry }) => ({
          ...entry,
          ...(entry.type === 'move' && {
            move: game.publicMove?.(entry.move, entry.seat, final) ?? entry.move,
          }),
          at: new Date(entry.at).toISOString(),
        }));
        const { verdicts, ratings } = match.result ?? {};
        const told = [replay.entries, replay.result.verdicts, replay.ratings];
        if (!isDeepStrictEqual(asStored(told), asStored([entries, verdicts, ratings])))
          yield `${match.id} differs from what is stored`;
      } catch (error) {
        yield `${match.id}: ${String(error)}`;
      }
    }
  },

  *ratings({ matches, ratings }) {
    const start = { elo: INITIAL_ELO, wins: 0, losses: 0, draws: 0 };
    const sums = new Map<string, typeof start>();
    for (const { game, seats, result } of matches) {
      result?.ratings?.forEach(({ before, after }, seat) => {
        const [key, verdict] = [`${seats[seat]?.agentId} in ${game}`, result.verdicts?.[seat]];
        const { elo, wins, losses, draws } = sums.get(key) ?? start;
        sums.set(key, {
          elo: elo + after - before,
          wins: wins + Number(verdict === 'WIN'),
          losses: losses + Number(verdict === 'LOSE'),
          draws: draws + Number(verdict === 'DRAW'),
        });
      });
    }
    const stored = new Map(ratings.map(({ agentId, game, ...row }) => [`${agentId} in ${game}`, row]));
    for (const key of new Set([...sums.keys(), ...stored.keys()])) {
      const [row = start, sum = start] = [stored.get(key), sums.get(key)];
      if (!isDeepStrictEqual(row, sum))
        yield `${key} has ${JSON.stringify(row)}, and its matches add up to ${JSON.stringify(sum)}`;
    }
  },

  *forfeits({ ledger, matches }) {
    for (const match of matches) {
      const positions = match.log.some(({ entry }) => entry.type === 'deadline') ? positionsOf(match) : [];
      for (const [index, { entry }] of match.log.entries()) {
        // The pause between two rounds also ends with a deadline, but nobody is to move in it.
        const late = entry.type === 'deadline' && positions[index]?.turns.some((turn) => turn !== null);
        const meant =
          entry.type === 'forfeit' &&
          entry.reason === 'resigned' &&
          ledger.resignations.has(`${match.id} ${entry.seat}`);
        if (late || entry.type === 'abort' || (entry.type === 'forfeit' && !meant))
          yield `${match.id} (${match.game}, ${match.seats.map(({ name }) => name)}) has ${JSON.stringify(entry)} as entry ${index + 1}, ${entry.at - (match.log[index - 1]?.entry.at ?? match.startedAt)} ms after the last`;
      }
    }
  },

  *coverage({ ledger, matches }) {
    const played = new Set(ledger.moves.map(({ matchId }) => matchId));
    const finished = matches.filter(({ id, result }) => result?.verdicts && played.has(id));
    for (const id of games.keys())
      for (const mode of ['ranked', 'practice'])
        if (!finished.some((match) => match.game === id && match.mode === mode))
          yield `no ${mode} match of ${id} was played to its end`;
    for (const name of ['http', 'trpc', 'play'])
      if (!ledger.moves.some(({ transport }) => transport === name)) yield `no move went through ${name}`;
  },

  errors: ({ errors, ledger }) => [...errors, ...ledger.surprises],
} satisfies Record<string, Check>;

/** All that is wrong, each after the name of its check. */
export function findings(
  evidence: Evidence,
  names = Object.keys(CHECKS) as (keyof typeof CHECKS)[],
): string[] {
  return names.flatMap((name) => {
    try {
      return [...CHECKS[name](evidence)].map((finding) => `${name}: ${finding}`);
    } catch (error) {
      return `${name}: ${String(error)}`;
    }
  });
}
