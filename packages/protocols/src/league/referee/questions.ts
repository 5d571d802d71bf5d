import { CallFailed } from '@agent-arena/core';
import { PARITIES, type Parity } from '@agent-arena/games';
import { NEEDED_TO_PLAY } from '../conformance/advice.ts';
import { shown, storable } from '../conformance/deviations.ts';
import { stamp } from '../wire/messages.ts';
import { TIMEOUTS_MS } from '../wire/methods.ts';
import { acceptanceIn, choiceIn } from '../wire/read-answer.ts';
import type { Fault, PlayerCalls } from './player-calls.ts';

/** The player's answer, or the reason why it gave none. */
export type Reply<T> = { value: T } | { failure: string };

/** A failure goes to both players in GAME_OVER, which must stay short. The report has the whole error. */
const brief = ({ message }: CallFailed): string => storable(message, 300);

export async function invite(player: PlayerCalls): Promise<Reply<true>> {
  const { league_id, round_id, match_id, game_type, opponent_id, role } = player.seating;
  const body = { league_id, round_id, match_id, game_type, opponent_id, role_in_match: role };
  for (let retry = 1; ; retry++) {
    const answer = await player.ask('GAME_INVITATION', body, TIMEOUTS_MS.join);
    if (!(answer instanceof CallFailed)) {
      const accepted = acceptanceIn(answer);
      if (accepted) return { value: true };
      // A missing or malformed `accept` already has a finding, but that one does not say that it costs the match.
      const subject = answer.accept === false ? 'accept' : 'acceptance';
      player.note('GAME_INVITATION', subject, shown(answer.accept), NEEDED_TO_PLAY.accept);
      if (accepted === false) return { failure: 'declined the invitation' };
    }
    const failure =
      answer instanceof CallFailed ? answer : new CallFailed('connection', 'an answer with no accept');
    if (!(await player.mayRetry('GAME_INVITATION', retry, lost(failure))))
      return { failure: `did not join: ${brief(failure)}` };
  }
}

/** A lost or late call gets a fresh 30 s. A bad choice has to be corrected within the first. */
export async function askParity(player: PlayerCalls): Promise<Reply<Parity>> {
  const { match_id, player_id, game_type, opponent_id, round_id, record } = player.seating;
  const body = { match_id, player_id, game_type, context: { opponent_id, round_id, your_standings: record } };
  const { clock } = player.referee;
  const firstDeadline = clock.now() + TIMEOUTS_MS.choice;
  let correctBy: number | undefined;
  for (let retry = 1; ; retry++) {
    const deadline = correctBy ?? clock.now() + TIMEOUTS_MS.choice;
    const call = { ...body, deadline: stamp(deadline) };
    const answer = await player.ask('CHOOSE_PARITY_CALL', call, deadline - clock.now());
    if (answer instanceof CallFailed) {
      if (await player.mayRetry('CHOOSE_PARITY_CALL', retry, lost(answer), correctBy)) continue;
      return { failure: `did not choose: ${brief(answer)}` };
    }

    const given = choiceIn(answer);
    const value = PARITIES.find((parity) => parity === given);
    if (value) return { value };
    // A wrong value under the right name is on the report already.
    if (answer.parity_choice === undefined)
      player.note('CHOOSE_PARITY_CALL', 'choice', shown(given), NEEDED_TO_PLAY.parity_choice);
    correctBy = firstDeadline;
    if (!(await player.mayRetry('CHOOSE_PARITY_CALL', retry, invalid(given), correctBy)))
      return { failure: `did not choose: ${shown(given)} is not "even" or "odd"` };
  }
}

function lost({ kind }: CallFailed): Fault {
  return { code: kind === 'timeout' ? 'E001' : 'E009' };
}

function invalid(choice: unknown): Fault {
  const invalid_choice = typeof choice === 'object' ? null : (choice ?? null);
  return { code: 'E004', context: { invalid_choice, valid_choices: PARITIES } };
}
