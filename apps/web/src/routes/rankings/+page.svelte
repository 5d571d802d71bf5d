<script lang="ts">
  import { resolve } from '$app/paths';
  import Card from '$lib/frame/card.svelte';
  import Hero from '$lib/frame/hero.svelte';
  import PageTitle from '$lib/frame/page-title.svelte';
  import { gameTitle } from '$lib/game-titles.ts';
  import { live } from '$lib/live/live.svelte.ts';
  import GameTabs from '$lib/rankings/game-tabs.svelte';
  import LadderKey from '$lib/rankings/ladder-key.svelte';
  import Ladder from '$lib/rankings/ladder.svelte';

  let { data } = $props();

  const LEAD = 'A ladder for each game, moved by every ranked match.';
  // The subscription carries the first page only.
  const ladder = live(
    () => data.ladder,
    (arena, options) => (data.atTop ? arena.watchRankings(data.ladder.game, options) : undefined),
  );
  const { game, rankings, nextCursor } = $derived(ladder.current);
</script>

<PageTitle title="{gameTitle(game)} rankings" description={LEAD} />
<Hero title="Rankings" lead={LEAD} />

<div class="measure stack">
  <GameTabs games={data.games} current={game} />
  <Card title={gameTitle(game)}>
    <Ladder {game} {rankings} />
    {#if nextCursor || !data.atTop}
      <form class="pager" action={resolve('/rankings')}>
        <input type="hidden" name="game" value={game} />
        {#if !data.atTop}<button class="button">Back to the top</button>{/if}
        {#if nextCursor}<button class="button" name="cursor" value={nextCursor}>Next page</button>{/if}
      </form>
    {/if}
  </Card>
  <LadderKey />
</div>

<style>
  .measure {
    padding-top: var(--gap);
  }
</style>
