<script lang="ts">
  import type { ViewOf } from '@agent-arena/sdk';
  import type { BoardProps } from '../boards.ts';
  import MoveGrid from '../move-grid.svelte';
  import TurnFrame from '../turn-frame.svelte';
  import Goban from './goban.svelte';
  import { marginOf, pointsOf } from './points.ts';

  const STONES = { X: 'black', O: 'white', '.': 'empty' };

  let props: BoardProps = $props();
  let aim = $state<number>();

  const { board, moves, toMove, captures, komi } = $derived(props.view as ViewOf<'go'>);
  const size = $derived(board.length);
  const points = $derived(pointsOf(board));
  const last = $derived(moves.at(-1));
  const legal = $derived(new Set(props.play?.legal));
  const seated = $derived(props.play !== undefined || props.seat !== undefined);
  const aimed = $derived(points.find(({ name }, index) => index === aim && legal.has(name)));
</script>

<TurnFrame {...props} last={last === 'pass' ? 'a pass' : last}>
  <Goban {size} {points} {last} preview={aimed && { ...aimed, mark: toMove ? 'O' : 'X' }} />
  {#if seated}
    <MoveGrid
      label="Points"
      columns={size}
      cells={points.map(({ name, mark }) => ({ label: `${name}, ${STONES[mark]}`, open: legal.has(name) }))}
      start={(size * size - 1) / 2}
      inset="{(100 * marginOf(size)) / (size + 2 * marginOf(size))}%"
      bind:aim
      onpick={(index) => props.play?.choose(points[index]?.name)}
    />
  {/if}
  {#snippet below()}
    <div class="hstack tally" class:seated>
      <p>Captures: Black <b>{captures[0]}</b>, White <b>{captures[1]}</b> · Komi {komi}</p>
      {#if seated && !props.match.result}
        <button class="button" aria-disabled={!props.play} onclick={() => props.play?.choose('pass')}>
          Pass
        </button>
      {/if}
    </div>
  {/snippet}
</TurnFrame>

<style>
  .tally {
    justify-content: center;
    gap: 1em;
    margin-block: 0.5em -0.4em;
    color: var(--muted);
    font-size: 0.85em;
  }
  b {
    color: var(--text);
  }
  button {
    min-height: 2.25rem;
  }
  [aria-disabled='true'] {
    opacity: 0.5;
    cursor: default;
  }
</style>
