<script lang="ts">
  import type { Side } from '../sides.ts';
  import { FAULTS, HAND_NAMES, partOf, type Round } from './commentary.ts';
  import Glove from './glove.svelte';

  let { round, side }: { round: Round; side: Side } = $props();

  const { hand, won, read, points } = $derived(partOf(round, side));
</script>

<div class:won>
  {#if hand}
    <span class="icon"><Glove {hand} /></span>
    <span class="hand">{HAND_NAMES[hand]}</span>
  {:else}
    <span class="forfeit">{won || !round.reason ? 'Walkover' : `Forfeit: ${FAULTS[round.reason]}`}</span>
  {/if}
  {#if points}<b>+{points}</b>{/if}
  {#if read}<mark>read</mark>{/if}
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 0.4rem;
    color: var(--muted);
  }
  .won {
    color: var(--text);
    font-weight: 600;
  }
  .icon {
    flex: none;
    width: 2.25rem;
  }
  .forfeit {
    font-size: var(--small);
  }
  b {
    color: var(--side-text);
  }
  @media (max-width: 34rem) {
    .hand {
      position: absolute;
      clip-path: inset(50%);
    }
  }
</style>
