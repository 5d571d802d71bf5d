<script lang="ts">
  import type { ViewOf } from '@agent-arena/sdk';
  import type { BoardProps } from '../boards.ts';
  import MoveGrid from '../move-grid.svelte';
  import TurnFrame from '../turn-frame.svelte';

  const SIDES = ['X', 'O'] as const;
  const NAMES = ['top', 'middle', 'bottom'].flatMap((row) =>
    ['left', 'centre', 'right'].map((column) =>
      row === 'middle' && column === 'centre' ? column : `${row} ${column}`,
    ),
  );

  let props: BoardProps = $props();
  let aim = $state<number>();

  const { board, line, moves, toMove } = $derived(props.view as ViewOf<'ttt'>);
  const last = $derived(Number(moves.at(-1)));
  const cells = $derived(
    board.map((mark, cell) => ({
      label: `${NAMES[cell]}, ${mark === '.' ? 'empty' : mark}`,
      open: props.play?.legal?.includes(String(cell)) ?? false,
    })),
  );
  const summary = $derived(board.flatMap((mark, cell) => (mark === '.' ? [] : `${mark} ${NAMES[cell]}`)));
  const centre = (cell = 0) => `${(cell % 3) * 100 + 50} ${Math.floor(cell / 3) * 100 + 50}`;
</script>

{#snippet drawn(mark: string, cell: number, faint: boolean)}
  <g class="mark {mark === 'X' ? 'side-a' : 'side-b'}" class:faint transform="translate({centre(cell)})">
    {#if mark === 'X'}
      <path d="M-23-23 23 23" pathLength="1" />
      <path d="M23-23-23 23" pathLength="1" class="second" />
    {:else}
      <circle r="26" pathLength="1" transform="rotate(-90)" />
    {/if}
  </g>
{/snippet}

<TurnFrame {...props} last={NAMES[last]}>
  <svg viewBox="0 0 300 300" role="img" aria-label="Tic-tac-toe: {summary.join(', ') || 'empty'}">
    {#each board as mark, cell (cell)}
      <rect
        x="-47"
        y="-47"
        width="94"
        height="94"
        rx="12"
        transform="translate({centre(cell)})"
        class:last={cell === last && !line}
      />
      {#if mark !== '.'}
        {@render drawn(mark, cell, line?.includes(cell) === false)}
      {:else if aim === cell && props.play}
        {@render drawn(SIDES[toMove], cell, true)}
      {/if}
    {/each}
    {#if line}<path class="line" d="M{centre(line[0])}L{centre(line[2])}" pathLength="1" />{/if}
  </svg>
  {#if props.play || props.seat !== undefined}
    <MoveGrid
      label="Cells"
      columns={3}
      {cells}
      start={4}
      bind:aim
      onpick={(cell) => props.play?.choose(String(cell))}
    />
  {/if}
</TurnFrame>

<style>
  svg {
    fill: none;
    stroke-linecap: round;
  }
  rect {
    fill: var(--sunken);
  }
  .last {
    stroke: var(--gold);
    stroke-width: 1.5;
  }
  .mark {
    stroke: var(--side);
    stroke-width: 11;
  }
  .faint {
    opacity: 0.35;
  }
  path,
  circle {
    stroke-dasharray: 1.01 2;
    animation: draw 0.18s ease-out backwards;
  }
  .second {
    animation-delay: 0.12s;
  }
  .line {
    stroke: var(--gold);
    stroke-width: 6;
    animation-delay: 0.25s;
  }
</style>
