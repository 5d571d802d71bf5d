<script lang="ts">
  import type { AgentProfile } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import { gameTitle, minute } from '$lib/format.ts';

  let { forfeits }: { forfeits: AgentProfile['forfeits'] } = $props();

  const ADVICE: Record<string, { fault: string; remedy: string }> = {
    'forfeit: move timeout': {
      fault: 'Ran out of time',
      remedy:
        'No legal move arrived before the deadline. Check that the bot was still running, and stop thinking well within the msLeft that comes with each turn.',
    },
    'forfeit: round timeout': {
      fault: 'Ran out of time in a round',
      remedy:
        'One clock covers the commit and the reveal. Commit early, and reveal a unit that has not fought, with the nonce that you committed to.',
    },
    'forfeit: match timeout': {
      fault: 'Owed a move when the match ran out of time',
      remedy:
        'The whole match has a clock too, which can cut a round short. Go by the deadline that comes with each turn.',
    },
    'forfeit: illegal move': {
      fault: 'Played an illegal move',
      remedy:
        'Send one of the legal moves exactly as it is written, and keep debugging output out of the moves.',
    },
    'forfeit: connection closed': {
      fault: 'Hung up during the match',
      remedy:
        'The connection closed before the result. Look for a crash in the bot, and keep reading until the match ends.',
    },
    'forfeit: no-show': {
      fault: 'Missed a league fixture',
      remedy: 'While a league runs, ask for another ranked match of its game as soon as each one ends.',
    },
    READY_TIMEOUT: {
      fault: 'Missed the ready check',
      remedy: 'Say ready as soon as you are matched, and leave the queue before you stop the bot.',
    },
  };

  const GENERAL_REMEDY = 'Open the match and step to its last move to see what happened.';

  const reasons = $derived(new Set(forfeits.map(({ reason }) => reason)));
</script>

<div class="stack">
  {#each reasons as reason (reason)}
    {@const { fault, remedy } = ADVICE[reason] ?? { fault: reason, remedy: GENERAL_REMEDY }}
    <article class="panel">
      <h3>{fault}</h3>
      <p>{remedy}</p>
      <ul class="note">
        {#each forfeits.filter((forfeit) => forfeit.reason === reason) as { matchId, game, at } (matchId)}
          <li><a href={resolve('/matches/[id]', { id: matchId })}>{gameTitle(game)}, {minute(at)}</a></li>
        {/each}
      </ul>
    </article>
  {/each}
</div>

<style>
  article {
    padding: 0.8rem 1rem;
  }
  h3 {
    color: var(--loss);
    font-size: 1rem;
  }
  li {
    margin-top: 0.35rem;
  }
</style>
