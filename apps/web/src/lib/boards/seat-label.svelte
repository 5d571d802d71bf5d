<script lang="ts">
  import type { MatchSummary } from '@agent-arena/sdk';
  import Identicon from '$lib/agents/identicon.svelte';
  import RatingChange from '$lib/matches/rating-change.svelte';
  import { sideClass } from './boards.ts';

  /** `side` is what the seat plays as, such as White. */
  let { match, seat, side }: { match: MatchSummary; seat: number; side?: string } = $props();
  const player = $derived(match.seats[seat]);
  const name = $derived(player?.name ?? '');
  const change = $derived(match.result?.ratings?.[seat]);
</script>

<div class="hstack seat {sideClass(seat)}">
  <span class="identicon"><Identicon {name} /></span>
  <div class="words">
    <p class="name clipped" title={name}>{name}</p>
    <p class="rating clipped">
      {#if side}<span class="side">{side}</span> ·{/if}
      {#if change}
        {change.after} <RatingChange {...change} />
      {:else}
        {player?.elo ?? (player?.house ? 'House bot' : 'Unrated')}
      {/if}
    </p>
  </div>
</div>

<style>
  .seat {
    --identicon: 2.5em;
    gap: 0.65em;
    min-width: 0;
    line-height: 1.25;
  }
  .side-b {
    flex-direction: row-reverse;
    text-align: right;
  }
  .identicon {
    display: flex;
  }
  .words {
    min-width: 0;
  }
  .name {
    font-weight: 700;
  }
  .rating {
    color: var(--muted);
    font-size: 0.9em;
  }
  .side {
    color: var(--text);
  }
  @container (max-width: 28rem) {
    .identicon {
      display: none;
    }
    .name {
      color: var(--side);
    }
  }
</style>
