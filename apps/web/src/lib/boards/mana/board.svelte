<script lang="ts">
  import { resultLine } from '$lib/matches/labels.ts';
  import BoardFrame from '../board-frame.svelte';
  import { SIDES, type BoardProps, type Side } from '../boards.ts';
  import RoundsCard from '../rounds-card.svelte';
  import Scoreboard from '../scoreboard.svelte';
  import Army from './army.svelte';
  import Fighter from './fighter.svelte';
  import { phaseLine, type View } from './labels.ts';

  let { match, view: given, clock, withHistory, seat, play }: BoardProps = $props();

  const view = $derived(given as View);
  const names = $derived(match.seats.map(({ name }) => name));
  const result = $derived(resultLine(match));
  const last = $derived(view.rounds.at(-1));
</script>

{#snippet army(side: Side)}
  <Army
    {view}
    {side}
    name={names[side] ?? ''}
    running={!result && view.phase !== 'FINISHED'}
    brief={!withHistory}
    own={side === seat}
    choose={play && ((index) => play.choose(index))}
  />
{/snippet}

<BoardFrame {clock} {withHistory} over={!!result}>
  <Scoreboard {match} score={view.score} {withHistory} />
  <div class="field stack">
    {@render army(0)}
    <div class="halves last-round">
      {#if last}
        <p class="note">
          Round {last.round}
          {last.winner === null ? 'tied' : `to ${names[last.winner]}`}
        </p>
        {#each SIDES as side (side)}<Fighter round={last} {side} />{/each}
      {:else}
        <p class="note">An army is hidden from others until its first reveal.</p>
      {/if}
    </div>
    {@render army(1)}
  </div>
  {#snippet caption()}
    {result ?? (play ? `Round ${view.round}: your move` : phaseLine(view))}
  {/snippet}
</BoardFrame>
{#if withHistory}
  <RoundsCard rounds={view.rounds} {names} over={!!result}>
    {#snippet aside()}Damage dealt: {view.totalDamage.join('–')}{/snippet}
    {#snippet part(round, side)}<Fighter {round} {side} />{/snippet}
  </RoundsCard>
{/if}

<style>
  .field {
    gap: 0.9em;
    padding: calc(var(--inset) * 0.7) var(--inset) var(--inset);
  }
  .last-round {
    align-content: center;
    gap: 0.15em 5cqi;
    min-height: 6.5em;
    padding: 0.5em 0.7em;
    border-radius: 10px;
    background: var(--night);
  }
  .note {
    grid-column: 1 / -1;
    font-size: 0.85em;
    text-align: center;
    overflow-wrap: anywhere;
  }
</style>
