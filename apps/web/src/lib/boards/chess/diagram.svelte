<script lang="ts">
  import type { ViewOf } from '@agent-arena/sdk';
  import Piece from './piece.svelte';
  import { letterAt, piecesOf } from './position.ts';

  interface Props {
    view: ViewOf<'chess'>;
    /** The squares in order from the top left. They are reversed for a user who plays Black. */
    squares: string[];
    /** The piece that a person has picked up, and where it may go. */
    from?: string;
    targets: string[];
  }

  let { view, squares, from, targets }: Props = $props();

  const last = $derived(view.moves.at(-1) ?? '');

  function placeOf(square: string): string {
    const index = squares.indexOf(square);
    return `translate(${(index % 8) * 100}px, ${Math.floor(index / 8) * 100}px)`;
  }
</script>

<svg viewBox="0 0 800 800" role="img" aria-label="Chess position, in FEN: {view.fen}">
  {#each squares as square, index (square)}
    <g style:transform={placeOf(square)} class:dark={(index + Math.floor(index / 8)) % 2 === 1}>
      <rect width="100" height="100" class:last={last.includes(square)} class:selected={square === from} />
      {#if square === view.check}<circle class="check" cx="50" cy="50" r="46" />{/if}
      {#if index % 8 === 0}<text x="4" y="19">{square[1]}</text>{/if}
      {#if index >= 56}<text x="96" y="95" text-anchor="end">{square[0]}</text>{/if}
    </g>
  {/each}
  {#each piecesOf(view) as { home, square, letter } (home)}
    <g class="piece" style:transform={placeOf(square)}><Piece {letter} /></g>
  {/each}
  {#each new Set(targets) as square (square)}
    {@const capture = letterAt(view, square) !== '.'}
    <circle
      class="target"
      class:capture
      cx="50"
      cy="50"
      r={capture ? 45 : 14}
      style:transform={placeOf(square)}
    />
  {/each}
</svg>

<style>
  svg {
    border-radius: 8px;
  }
  g {
    --square: #dfe3ee;
  }
  .dark {
    --square: #8390b8;
  }
  rect {
    fill: var(--square);
    shape-rendering: crispEdges;
  }
  .last {
    fill: color-mix(in srgb, var(--gold) 62%, var(--square));
  }
  .selected {
    fill: #62d99b;
  }
  .check {
    fill: #f0402c;
    filter: blur(5px);
  }
  text {
    fill: var(--slate);
    font-size: 18px;
    font-weight: 600;
  }
  .piece {
    transition: transform 0.22s ease-out;
  }
  .target {
    fill: #0d7343bb;
  }
  .capture {
    fill: none;
    stroke: #0d7343bb;
    stroke-width: 8;
  }
</style>
