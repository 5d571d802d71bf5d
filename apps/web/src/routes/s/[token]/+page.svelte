<script lang="ts">
  import { resolve } from '$app/paths';
  import Hero from '$lib/frame/hero.svelte';
  import { pairing } from '$lib/matches/labels.ts';
  import MatchTags from '$lib/share/match-tags.svelte';

  let { data } = $props();
  const { match, move, origin } = $derived(data);
  const path = $derived(`/matches/${match.id}${move === undefined ? '' : `?move=${move}`}` as const);
</script>

<MatchTags {match} {origin} />
<!-- Not a redirect, which some link previews do not follow. -->
<svelte:head><meta http-equiv="refresh" content="0; url={resolve(path)}" /></svelte:head>

<Hero title={pairing(match)} lead="Taking you to the match.">
  <a class="button primary" href={resolve(path)}>Open the match</a>
</Hero>
