<script lang="ts">
  import { resolve } from '$app/paths';
  import { minute } from '$lib/dates.ts';
  import { gameTitle } from '$lib/game-titles.ts';
  import { modeLabel } from '$lib/matches/modes.ts';
  import { pairing } from '$lib/matches/result.ts';
  import type { Docket } from './docket.svelte.ts';
  import ListingCard from './listing-card.svelte';

  let { docket }: { docket: Docket } = $props();
</script>

<ListingCard {docket} title="Running matches" listing={docket.running} empty="No match is running.">
  {#snippet about(match)}
    <a href={resolve('/matches/[id]', { id: match.id })}><b>{pairing(match)}</b></a>
    <p class="note">{gameTitle(match.game)} · {modeLabel(match)} · since {minute(match.startedAt)}</p>
  {/snippet}
  {#snippet actions(match)}
    <button class="button" aria-label="Abort {pairing(match)}" onclick={() => docket.abort(match)}>
      Abort
    </button>
  {/snippet}
</ListingCard>
