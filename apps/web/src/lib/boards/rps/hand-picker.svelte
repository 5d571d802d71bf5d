<script lang="ts">
  import type { Hand } from '@agent-arena/sdk';
  import { sideClass, type BoardProps } from '../boards.ts';
  import HandIcon from './hand-icon.svelte';
  import { HAND_NAMES } from './labels.ts';

  const HANDS = ['ROCK', 'PAPER', 'SCISSORS'] as const;

  let { play, seat }: Pick<BoardProps, 'play' | 'seat'> = $props();
  let prediction = $state<Hand | null>(null);

  function choose(move: Hand): void {
    if (!play) return;
    play.choose({ move, prediction });
    prediction = null;
  }
</script>

<div class="picker {sideClass(seat ?? 0)}">
  <label class="hstack">
    Predict their hand, for a point more
    <select bind:value={prediction}>
      <option value={null}>No guess</option>
      {#each HANDS as hand (hand)}<option value={hand}>{HAND_NAMES[hand]}</option>{/each}
    </select>
  </label>
  <div role="group" aria-label="Your hand">
    {#each HANDS as hand (hand)}
      <button class="button" aria-disabled={!play} onclick={() => choose(hand)}>
        <span><HandIcon {hand} /></span>{HAND_NAMES[hand]}
      </button>
    {/each}
  </div>
</div>

<style>
  .picker {
    display: grid;
    gap: 0.6em;
    padding: 0 var(--inset) var(--inset);
  }
  label {
    justify-content: center;
    gap: 0.8em;
    color: var(--muted);
    font-size: 0.9em;
  }
  select {
    min-height: 2.25rem;
    padding-inline: 0.5em;
    background: var(--night);
  }
  [role='group'] {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 0.6em;
  }
  button {
    flex-wrap: wrap;
    gap: 0 0.7em;
    padding: 0.5em 1.2em;
    background: var(--sunken);
  }
  [aria-disabled='true'] {
    opacity: 0.5;
    cursor: default;
  }
  span {
    width: 3em;
  }
</style>
