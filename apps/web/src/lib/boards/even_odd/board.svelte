<script lang="ts">
  import type { ViewOf } from '@agent-arena/sdk';
  import { resultLine } from '$lib/matches/labels.ts';
  import BoardFrame from '../board-frame.svelte';
  import { sideClass, type BoardProps } from '../boards.ts';
  import SeatLabel from '../seat-label.svelte';

  let { match, view, clock, withHistory, play }: BoardProps = $props();

  const { chosen, choices, drawnNumber, reportedBy } = $derived(view as ViewOf<'even_odd'>);
  const result = $derived(resultLine(match));
  const parity = $derived(drawnNumber === null ? undefined : drawnNumber % 2 ? 'odd' : 'even');
</script>

{#snippet card(seat: 0 | 1)}
  <p class="card {sideClass(seat)}" class:chosen={chosen[seat]} class:right={choices[seat] === parity}>
    {choices[seat] ?? (chosen[seat] ? 'sealed' : result ? 'none' : '…')}
  </p>
{/snippet}

<BoardFrame {clock} {withHistory} over={!!result}>
  <div class="seats halves"><SeatLabel {match} seat={0} /><SeatLabel {match} seat={1} /></div>
  <div class="table">
    {@render card(0)}
    {#key drawnNumber}
      <p class="ball" class:drawn={parity}><b>{drawnNumber ?? '?'}</b> {parity ?? '1 to 10'}</p>
    {/key}
    {@render card(1)}
  </div>
  {#if play}
    <div class="picks">
      {#each ['even', 'odd'] as choice (choice)}
        <button class="button" onclick={() => play.choose(choice)}>Choose {choice}</button>
      {/each}
    </div>
  {/if}
  {#snippet caption()}
    {result ?? 'Both choose, unseen'}{reportedBy ? ` · as reported by ${reportedBy}` : ''}
  {/snippet}
</BoardFrame>

<style>
  .seats,
  .table {
    display: grid;
    align-items: center;
    gap: 1em;
    padding: var(--inset);
  }
  .seats {
    padding-bottom: 0;
  }
  .table {
    grid-template-columns: 1fr auto 1fr;
    justify-items: center;
  }
  .card {
    display: grid;
    place-items: center;
    width: min(100%, 5.5em);
    aspect-ratio: 3 / 4;
    border: 2px dashed var(--line);
    border-radius: 0.6em;
    color: var(--muted);
    font-size: 1.4em;
    font-weight: 700;
  }
  .chosen {
    border: 2px solid var(--side);
    color: var(--side);
  }
  .right {
    background: var(--side);
    color: var(--night);
  }
  .ball {
    display: grid;
    place-content: center;
    width: 6em;
    aspect-ratio: 1;
    border-radius: 50%;
    background: var(--sunken);
    line-height: 1.05;
    text-align: center;
  }
  .ball b {
    font-size: 2.6em;
  }
  .drawn {
    background: var(--gold);
    color: var(--night);
    animation: drop 0.4s var(--spring);
  }
  .picks {
    display: flex;
    justify-content: center;
    gap: 1em;
    padding-bottom: var(--inset);
  }
  @keyframes drop {
    from {
      scale: 0.3;
    }
  }
</style>
