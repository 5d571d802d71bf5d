<script lang="ts">
  import type { Dossier } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import { gameTitle } from '$lib/game-titles.ts';
  import { minute } from '$lib/dates.ts';
  import { adviceOn } from './forfeit-advice.ts';

  let { forfeits }: { forfeits: Dossier['forfeits'] } = $props();
  const reasons = $derived(new Set(forfeits.map(({ reason }) => reason)));
</script>

<div class="stack">
  {#each reasons as reason (reason)}
    {@const { fault, remedy } = adviceOn(reason)}
    <article>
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
    border-radius: 10px;
    background: var(--sunken);
  }
  h3 {
    color: var(--loss);
    font-size: 1rem;
  }
  li {
    margin-top: 0.35rem;
  }
</style>
