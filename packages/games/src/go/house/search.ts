import type { Random } from '@agent-arena/rules';
import { KOMI } from '../grid.ts';
import type { Candidate, Situation } from './candidates.ts';
import { isEye, ownerOf, playOut } from './playouts.ts';
import { colourOf, Sandbox, type Spot } from './sandbox.ts';

interface Branch {
  spot: Spot;
  visits: number;
  wins: number;
  /** Playouts in which the same side took this point at any later time (RAVE). */
  laterVisits: number;
  laterWins: number;
  replies: Branch[] | undefined;
}

const PRIOR_VISITS = 20;
const EXPAND_AFTER = 6;
/** Visits at which a move's own results weigh about as much as its later ones. */
const RAVE_HORIZON = 1000;

function branchAt(spot: Spot, prior: number): Branch {
  const wins = prior * PRIOR_VISITS;
  return { spot, visits: PRIOR_VISITS, wins, laterVisits: PRIOR_VISITS, laterWins: wins, replies: undefined };
}

function promise({ visits, wins, laterVisits, laterWins }: Branch): number {
  const weight = laterVisits / (laterVisits + visits + (laterVisits * visits) / RAVE_HORIZON);
  return (weight * laterWins) / laterVisits + ((1 - weight) * wins) / visits;
}

function best(branches: readonly Branch[], rate: (branch: Branch) => number): Branch | undefined {
  let found: Branch | undefined;
  let top = -Infinity;
  for (const branch of branches) {
    const rating = rate(branch);
    if (rating <= top) continue;
    found = branch;
    top = rating;
  }
  return found;
}

function repliesIn(box: Sandbox, colour: number): Branch[] {
  return box.empty
    .filter((spot) => box.allows(spot, colour) && !isEye(spot, colour))
    .map((spot) => branchAt(spot, spot.neighbours.some((near) => near.colour && near.inAtari) ? 0.8 : 0.5));
}

/** Plays one game down the tree and on to its end. Returns Black's lead. */
function descend(box: Sandbox, branches: readonly Branch[], colour: number, random: Random): number {
  const chosen = best(branches, promise);
  if (!chosen) {
    playOut(box, colour, random);
    return box.spots.reduce((lead, spot) => lead + ownerOf(spot), -KOMI);
  }
  box.play(chosen.spot, colour);
  if (chosen.visits >= PRIOR_VISITS + EXPAND_AFTER) chosen.replies ??= repliesIn(box, -colour);
  const lead = descend(box, chosen.replies ?? [], -colour, random);

  // The margin counts a little, so that play stays sensible once the result is certain.
  const reward = (lead * colour > 0 ? 0.95 : 0.05) + (0.05 * lead * colour) / box.spots.length;
  chosen.visits++;
  chosen.wins += reward;
  for (const branch of branches) {
    if (box.firstPlayed[branch.spot.index] !== colour) continue;
    branch.laterVisits++;
    branch.laterWins += reward;
  }
  return lead;
}

/** Monte Carlo tree search among `candidates`. */
export function search(
  { grid, cells, mark }: Situation,
  candidates: readonly Candidate[],
  playouts: number,
  random: Random,
): Candidate | undefined {
  const box = new Sandbox(grid);
  const roots = candidates.flatMap(({ point, worth }) => {
    const spot = box.spots[point.index];
    return spot ? branchAt(spot, 0.5 + 0.5 * Math.tanh((worth - 8) / 12)) : [];
  });
  for (let round = 0; round < playouts && roots.length > 1; round++) {
    box.load(cells);
    descend(box, roots, colourOf(mark), random);
  }
  const chosen = best(roots, ({ visits }) => visits);
  return candidates.find(({ point }) => point.index === chosen?.spot.index);
}
