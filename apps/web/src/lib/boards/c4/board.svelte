<script lang="ts">
  import type { ViewOf } from '@agent-arena/sdk';
  import { sideClass, type BoardProps } from '../boards.ts';
  import MoveGrid from '../move-grid.svelte';
  import TurnFrame from '../turn-frame.svelte';

  const SIDES = ['Orange', 'Blue'] as const;
  const COLUMNS = [0, 1, 2, 3, 4, 5, 6];

  let props: BoardProps = $props();
  let aim = $state<number>();

  const { board, line, moves, toMove } = $derived(props.view as ViewOf<'c4'>);
  const slots = $derived(board.flatMap((marks, row) => marks.map((mark, column) => ({ mark, row, column }))));
  const discs = $derived(slots.filter(({ mark }) => mark !== '.'));
  const last = $derived(discs.find(({ column }) => String(column) === moves.at(-1)));
  const cells = $derived(
    COLUMNS.map((column) => {
      const stack = discs
        .filter((disc) => disc.column === column)
        .map(({ mark }) => SIDES[mark === 'X' ? 0 : 1]);
      return {
        label: `Column ${column}: ${stack.reverse().join(', ') || 'empty'}`,
        open: props.play?.legal?.includes(String(column)) ?? false,
      };
    }),
  );

  const centre = (row: number, column: number) => `${column * 100 + 65} ${row * 100 + 135}`;
  // The rack is one shape with holes, so that discs fall behind it.
  const rack = $derived(
    'M24 70H706q24 0 24 24V706q0 24-24 24H24q-24 0-24-24V94q0-24 24-24z' +
      slots
        .map(({ row, column }) => `M${centre(row, column)}m-41 0a41 41 0 1 0 82 0a41 41 0 1 0-82 0`)
        .join(''),
  );
</script>

<TurnFrame {...props} last={last && `column ${last.column}`}>
  <svg
    viewBox="0 0 730 730"
    role="img"
    aria-label="Connect 4, from the bottom up. {cells.map(({ label }) => label).join('. ')}"
  >
    <rect x="10" y="80" width="710" height="620" fill="var(--night)" />
    {#if aim !== undefined && cells[aim]?.open}
      <g class={sideClass(toMove)} transform="translate({aim * 100 + 65} 46)">
        <circle r="43" class="disc" /><circle r="28" class="ridge" />
      </g>
    {/if}
    {#each discs as disc (disc.row * 7 + disc.column)}
      {@const { mark, row, column } = disc}
      <g
        class={mark === 'X' ? 'side-a' : 'side-b'}
        class:faint={line?.every((slot) => slot[0] !== row || slot[1] !== column)}
        transform="translate({centre(row, column)})"
      >
        <g class:falling={disc === last} style:--fall="{-(row + 0.9) * 100}px">
          <circle r="43" class="disc" /><circle r="28" class="ridge" />
          {#if disc === last && !line}<circle r="11" fill="var(--chalk)" />{/if}
        </g>
      </g>
    {/each}
    <path d={rack} class="rack" />
    {#each COLUMNS as column (column)}<text x={column * 100 + 65} y="712">{column}</text>{/each}
    {#if line}<path
        class="line"
        d="M{line.map(([row, column]) => centre(row, column)).join('L')}"
        pathLength="1"
      />{/if}
  </svg>
  {#if props.play || props.seat !== undefined}
    <MoveGrid
      label="Columns"
      columns={7}
      {cells}
      start={3}
      inset="0 2%"
      bind:aim
      onpick={(column) => props.play?.choose(String(column))}
    />
  {/if}
</TurnFrame>

<style>
  .rack {
    fill: #343d68;
    fill-rule: evenodd;
  }
  .disc {
    fill: var(--side);
  }
  .ridge {
    fill: none;
    stroke: #0003;
    stroke-width: 5;
  }
  .faint {
    opacity: 0.62;
    transition: opacity 0.3s 0.4s;
  }
  .falling {
    animation: fall 0.45s ease-in;
  }
  text {
    fill: var(--muted);
    font-size: 22px;
    text-anchor: middle;
  }
  .line {
    fill: none;
    stroke: var(--gold);
    stroke-width: 14;
    stroke-linecap: round;
    stroke-dasharray: 1 2;
    animation: draw 0.3s 0.4s ease-out backwards;
  }
  @keyframes fall {
    from {
      translate: 0 var(--fall);
    }
    70% {
      translate: 0 0;
      animation-timing-function: ease-out;
    }
    85% {
      translate: 0 -14px;
    }
  }
</style>
