<script lang="ts">
  import { gameTitle } from '$lib/format.ts';
  import { live } from '$lib/live.svelte.ts';
  import { earlyEnding, modeLabel, pairing } from '$lib/matches/labels.ts';
  import MatchView from '$lib/matches/match-view.svelte';
  import StatusBadge from '$lib/matches/status-badge.svelte';
  import MatchTags from '$lib/share/match-tags.svelte';
  import Headline from '$lib/ui/headline.svelte';

  let { data } = $props();

  const snapshot = live(
    () => data.snapshot,
    (arena, options) =>
      data.snapshot.match.result ? undefined : arena.watch(data.snapshot.match.id, options),
  );
  const { match } = $derived(snapshot.current);
  const ending = $derived(earlyEnding(match));
</script>

<MatchTags {match} origin={data.origin} />

<Headline title={pairing(match)}>
  <p class="hstack note">
    <StatusBadge running={!match.result} />
    {gameTitle(match.game)}, {modeLabel(match)}
  </p>
  {#if ending}<p class="hstack ending">{ending}</p>{/if}
</Headline>

{#key data.snapshot}<MatchView snapshot={snapshot.current} linked={data.linked} />{/key}

<style>
  .ending {
    width: 100%;
    color: var(--muted);
    overflow-wrap: anywhere;
  }
</style>
