<script lang="ts">
  import { gameTitle } from '$lib/game-titles.ts';
  import { resultLine } from '$lib/matches/result.ts';
  import type { BoardProps } from './boards.ts';
  import Card from '$lib/frame/card.svelte';
  import Countdown from './countdown.svelte';
  import SeatPlate from './seat-plate.svelte';
  import Stage from './stage.svelte';

  let { match, view, clock, withHistory }: BoardProps = $props();
</script>

<Stage>
  <div class="seats">
    {#each match.seats.keys() as seat (seat)}<SeatPlate {match} {seat} />{/each}
  </div>
  {#snippet caption()}
    <p role={withHistory ? 'status' : undefined}>{resultLine(match) ?? gameTitle(match.game)}</p>
    {#if clock?.deadline}<Countdown deadline={clock.deadline} serverTime={clock.serverTime} />{/if}
  {/snippet}
</Stage>
{#if withHistory}
  <Card title="Position"><pre>{JSON.stringify(view, null, 2)}</pre></Card>
{/if}

<style>
  .seats {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 1rem;
    padding: var(--inset);
  }
  pre {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
