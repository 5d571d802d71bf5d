<script lang="ts">
  import { resolve } from '$app/paths';
  import { minute } from '$lib/dates.ts';
  import { gameTitle } from '$lib/game-titles.ts';
  import { modeLabel } from '$lib/matches/modes.ts';
  import { pairing } from '$lib/matches/result.ts';
  import type { Moderation } from './moderation.svelte.ts';
  import ListingCard from './listing-card.svelte';

  let { moderation }: { moderation: Moderation } = $props();
</script>

<ListingCard {moderation} title="Running matches" listing={moderation.running} empty="No match is running.">
  {#snippet about(match)}
    <a href={resolve('/matches/[id]', { id: match.id })}><b>{pairing(match)}</b></a>
    <p class="note">{gameTitle(match.game)} · {modeLabel(match)} · since {minute(match.startedAt)}</p>
  {/snippet}
  {#snippet actions(match)}
    <button class="button" aria-label="Abort {pairing(match)}" onclick={() => moderation.abort(match)}>
      Abort
    </button>
  {/snippet}
</ListingCard>
