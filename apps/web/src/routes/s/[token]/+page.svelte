<script lang="ts">
  import { resolve } from '$app/paths';
  import { pairing } from '$lib/matches/labels.ts';
  import MatchTags from '$lib/share/match-tags.svelte';
  import Hero from '$lib/ui/hero.svelte';

  let { data } = $props();
  const { match, move, origin } = $derived(data);
  const path = $derived(`/matches/${match.id}${move === undefined ? '' : `?move=${move}`}` as const);
</script>

<MatchTags {match} {origin} />
<!-- This page refreshes instead of redirecting, because some link previews follow no redirect. -->
<svelte:head><meta http-equiv="refresh" content="0; url={resolve(path)}" /></svelte:head>

<Hero title={pairing(match)} lead="Taking you to the match.">
  <a class="button primary" href={resolve(path)}>Open the match</a>
</Hero>
