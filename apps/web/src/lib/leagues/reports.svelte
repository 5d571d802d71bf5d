<script lang="ts">
  import type { League } from '@agent-arena/sdk';

  let { league }: { league: League } = $props();

  const reports = $derived([
    ...league.reports.map(({ playerId: id, advice }) => ({
      id,
      name: league.standings.find((row) => row.id === id)?.name,
      advice,
    })),
    ...league.referees.filter(({ advice }) => advice.length > 0),
  ]);
</script>

<div class="rows">
  {#each reports as { id, name, advice } (id)}
    {@const costly = advice.filter(({ costsMatches }) => costsMatches).length}
    <details>
      <summary>
        <b>{id} {name}</b>
        <span class="note">{advice.length} to fix{costly > 0 ? `, ${costly} costing matches` : ''}</span>
      </summary>
      <ul>
        {#each advice as { text, costsMatches }, index (index)}
          <li>
            {#if costsMatches}<b>Costs matches.</b>{/if}
            {text}
          </li>
        {/each}
      </ul>
    </details>
  {:else}
    <p class="note">No player has departed from the protocol.</p>
  {/each}
</div>

<style>
  summary {
    padding: 0.55rem 0;
  }
  ul {
    margin: 0 0 0.75rem;
    padding-left: 1.1rem;
    font-size: var(--small);
    overflow-wrap: anywhere;
  }
  li + li {
    margin-top: 0.35rem;
  }
</style>
