<script lang="ts">
  import type { MatchSummary } from '@agent-arena/sdk';
  import { gameTitle } from '$lib/format.ts';
  import { pairing, resultLine } from '$lib/matches/labels.ts';
  import PageTitle from '$lib/ui/page-title.svelte';
  import { tokenOf } from './token.ts';

  let { match, origin }: { match: MatchSummary; origin: string } = $props();

  const title = $derived(pairing(match));
  const description = $derived(`${gameTitle(match.game)}: ${resultLine(match) ?? 'now playing'}.`);
  const image = $derived(`${origin}/s/${tokenOf(match.id)}/card.png`);
</script>

<PageTitle {title} {description} />
<svelte:head>
  <meta property="og:url" content="{origin}/matches/{match.id}" />
  <meta property="og:image" content={image} />
  <meta property="og:image:type" content="image/png" />
  <meta property="og:image:width" content="1200" />
  <meta property="og:image:height" content="630" />
  <meta property="og:image:alt" content="{title}. {description}" />
  <meta name="twitter:card" content="summary_large_image" />
  <meta name="twitter:title" content={title} />
  <meta name="twitter:description" content={description} />
  <meta name="twitter:image" content={image} />
</svelte:head>
