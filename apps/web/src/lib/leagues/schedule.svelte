<script lang="ts">
  import type { League } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import Card from '$lib/ui/card.svelte';
  import { POINTS } from './league-state.ts';

  let { league }: { league: League } = $props();

  let picked = $state<number>();
  const round = $derived(picked ?? Math.max(league.round, 1));
  const names = $derived(new Map(league.standings.map(({ id, name }) => [id, name])));
  const fixtures = $derived(league.fixtures.filter((fixture) => fixture.round === round));
  const resting = $derived(
    league.standings.find(({ id }) => !fixtures.some(({ a, b }) => id === a || id === b)),
  );
</script>

<Card title="Schedule">
  {#snippet aside()}
    <select
      aria-label="Round"
      value={round}
      onchange={({ currentTarget }) => (picked = Number(currentTarget.value))}
    >
      {#each { length: league.rounds }, index (index)}<option value={index + 1}>
          Round {index + 1} of {league.rounds}
        </option>{/each}
    </select>
  {/snippet}
  <ul class="rows">
    {#each fixtures as { id, a, b, matchId, result } (id)}
      <li>
        <span class="clipped">{names.get(a)}</span>
        {#if matchId}
          <a href={resolve('/matches/[id]', { id: matchId })}>
            {result ? result.verdicts.map((verdict) => POINTS[verdict]).join('–') || 'void' : 'live'}
          </a>
        {:else}<span class="note">vs</span>{/if}
        <span class="clipped">{names.get(b)}</span>
        {#if result?.reason}<small class="note">{result.reason}</small>{/if}
      </li>
    {/each}
  </ul>
  {#if resting}<p class="note">{resting.name} has the bye.</p>{/if}
</Card>

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 3rem minmax(0, 1fr);
    padding: 0.5rem 0;
    text-align: center;
  }
  li > :first-child {
    text-align: right;
  }
  li > :nth-child(3) {
    text-align: left;
  }
  a {
    font-weight: 700;
  }
  small {
    grid-column: 1 / -1;
    overflow-wrap: anywhere;
  }
  select {
    padding: 0.3rem;
  }
</style>
