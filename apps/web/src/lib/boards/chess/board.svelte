<script lang="ts">
  import type { ViewOf } from '@agent-arena/sdk';
  import type { BoardProps } from '../boards.ts';
  import MoveGrid from '../move-grid.svelte';
  import TurnFrame from '../turn-frame.svelte';
  import Diagram from './diagram.svelte';
  import { letterAt, nameOf, SQUARES } from './position.ts';
  import Promotion from './promotion.svelte';

  let props: BoardProps = $props();
  let grid = $state<{ focus(): void }>();
  let selected = $state<string>();
  /** A promotion for which the user has not yet chosen a piece. */
  let promoting = $state<string>();

  const view = $derived(props.view as ViewOf<'chess'>);
  const seat = $derived(props.seat ?? (props.play && view.toMove));
  const squares = $derived(seat === 1 ? SQUARES.toReversed() : SQUARES);
  const legal = $derived(props.play ? view.legal : []);
  const from = $derived(props.play && selected);
  const targets = $derived(legal.flatMap((move) => (from && move.startsWith(from) ? move.slice(2, 4) : [])));
  const cells = $derived(
    squares.map((square) => ({
      label: `${square}, ${nameOf(letterAt(view, square))}${targets.includes(square) ? ', move here' : ''}`,
      open: from !== undefined || legal.some((move) => move.startsWith(square)),
      selected: square === from,
    })),
  );

  function pick(square = ''): void {
    if (!targets.includes(square)) {
      selected = square !== from && legal.some((move) => move.startsWith(square)) ? square : undefined;
    } else if (legal.includes(from + square)) send(from + square);
    else promoting = from + square;
  }

  function send(move: string): void {
    selected = undefined;
    props.play?.choose(move);
  }

  function promote(letter?: string): void {
    if (letter) send(promoting + letter);
    promoting = undefined;
    grid?.focus();
  }
</script>

<TurnFrame {...props} last={view.moves.at(-1)} remark={view.ending ?? (view.check ? 'check' : undefined)}>
  <Diagram {view} {squares} {from} {targets} />
  {#if seat !== undefined}
    <MoveGrid
      bind:this={grid}
      label="Squares"
      columns={8}
      {cells}
      start={52}
      onpick={(index) => !promoting && pick(squares[index])}
    />
  {/if}
  {#if promoting && props.play}<Promotion white={seat === 0} onclose={promote} />{/if}
</TurnFrame>
