<script lang="ts">
  import type { Snippet } from 'svelte';
  import { gameTitle } from '$lib/format.ts';
  import { resultLine } from '$lib/matches/labels.ts';
  import { aboutOf } from './about.ts';
  import BoardFrame from './board-frame.svelte';
  import { sideClass, type BoardProps } from './boards.ts';
  import SeatLabel from './seat-label.svelte';

  interface Props extends BoardProps {
    /** The last move, in words. */
    last?: string;
    /** Something to know about the position, such as check. */
    remark?: string;
    children: Snippet;
    below?: Snippet;
  }

  let { match, view, clock, withHistory, play, last, remark, children, below }: Props = $props();

  const { toMove, legal } = $derived(view as { toMove: 0 | 1; legal: readonly string[] });
  const result = $derived(resultLine(match));
  const running = $derived(!result && legal.length > 0);
  const turn = $derived(play ? 'Your move' : `${match.seats[toMove]?.name} to move`);
</script>

<BoardFrame clock={running ? clock : undefined} {withHistory} over={!!result}>
  <div class="halves seats">
    {#each aboutOf(match.game).sides as side, seat (seat)}
      <div class={sideClass(seat)} class:active={running && seat === toMove}>
        <SeatLabel {match} {seat} {side} />
      </div>
    {/each}
  </div>
  <div class="table">
    <div class="board">{@render children()}</div>
    {@render below?.()}
  </div>
  {#snippet caption()}
    {result ?? (running ? turn : gameTitle(match.game))}
    {#if remark}<span class="remark">· {remark}</span>{/if}
    {#if last && !result}<span class="last">· after {last}</span>{/if}
  {/snippet}
</BoardFrame>

<style>
  .seats {
    gap: 1em;
    padding: calc(var(--inset) * 0.7) var(--inset) 0;
  }
  .seats > div {
    padding-bottom: 0.5em;
    border-bottom: 2px solid var(--line);
    transition: border-color 0.2s;
  }
  .seats > .active {
    border-color: var(--side);
  }
  .table {
    padding: calc(var(--inset) * 0.7) var(--inset);
    background: radial-gradient(50% 55%, #ffffff14, transparent);
  }
  .board {
    position: relative;
    width: min(100%, max(19rem, var(--board-size, 100svh - 22rem)));
    aspect-ratio: 1;
    margin-inline: auto;
    user-select: none;
  }
  .board > :global(svg) {
    display: block;
    width: 100%;
  }
  .remark {
    color: var(--gold);
  }
  .last {
    color: var(--muted);
    font-weight: 400;
  }
</style>
