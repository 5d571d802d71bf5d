import type { Clock } from '@agent-arena/core';
import type { Finding } from '../conformance/findings.ts';
import { AS_IN_THE_CALL, PlayerCalls, type Seating } from '../referee/player-calls.ts';
import { askParity, invite } from '../referee/questions.ts';
import { Peer } from '../wire/peer.ts';
import { trustingOutbound } from './membership.ts';

export interface CheckResult {
  /** Whether the player could finish a match in this arena despite its deviations. */
  playable: boolean;
  findings: Finding[];
}

const BLANK = ['null', '""', '"player:"'];

/** The player has not registered here, so it has no token of ours and need not know its id. */
function isExcused({ subject, found, expected }: Finding): boolean {
  if (subject === 'player_id' && expected === AS_IN_THE_CALL) return true;
  return subject === 'auth_token' || (['player_id', 'sender'].includes(subject) && BLANK.includes(found));
}

/** Takes one player through a made-up match, as a league would. */
export async function checkPlayer(endpoint: string, playerId: string, clock: Clock): Promise<CheckResult> {
  const findings = new Map<string, Finding>();
  const now = (): number => clock.now();
  const note = (finding: Finding): void => {
    const key = `${finding.message} ${finding.subject}`;
    if (!isExcused(finding) && !findings.has(key)) findings.set(key, finding);
  };
  const peer = new Peer({ endpoint, wrapping: 'flat', outbound: trustingOutbound(clock), now, note });
  const found = await peer.whyUnreachable();
  if (found)
    return {
      playable: false,
      findings: [{ message: 'any', subject: 'endpoint', found, expected: 'must answer over HTTP' }],
    };

  const match = { league_id: 'league_check', round_id: 1, match_id: 'R1M1', game_type: 'even_odd' };
  const opponent_id = playerId === 'P02' ? 'P01' : 'P02';
  const seating: Seating = {
    ...match,
    player_id: playerId,
    opponent_id,
    role: 'PLAYER_A',
    record: { wins: 0, losses: 0, draws: 0 },
  };
  const player = new PlayerCalls({ senderInfo: { sender: 'referee:REF01', now }, clock }, peer, seating);
  const joined = await invite(player);
  const chosen = await askParity(player);
  const choice = 'value' in chosen ? chosen.value : 'even';
  const choices = { [playerId]: choice, [opponent_id]: choice };
  await player.gameOver({
    status: 'DRAW',
    winner_player_id: null,
    drawn_number: 4,
    number_parity: 'even',
    choices,
    reason: 'This was a check',
  });
  return { playable: 'value' in joined && 'value' in chosen, findings: [...findings.values()] };
}
