<script lang="ts">
  import { resolve } from '$app/paths';
  import Card from '$lib/frame/card.svelte';
  import Hero from '$lib/frame/hero.svelte';
  import PageTitle from '$lib/frame/page-title.svelte';
  import { gameTitle } from '$lib/game-titles.ts';
  import { live } from '$lib/live/live.svelte.ts';
  import Ladder from '$lib/rankings/ladder.svelte';

  let { data } = $props();

  const LEAD = 'Elo ratings, moved by every ranked match.';
  // The subscription carries the first page only.
  const ladder = live(
    () => data.ladder,
    (arena, options) => (data.atTop ? arena.watchRankings(data.ladder.game, options) : undefined),
  );
  const { game, rankings, nextCursor } = $derived(ladder.current);
</script>

<PageTitle title="Rankings" description={LEAD} />
<Hero title="Rankings" lead={LEAD} />

<div class="measure">
  <Card title={gameTitle(game)}>
    <Ladder {rankings} />
    {#if nextCursor || !data.atTop}
      <form action={resolve('/rankings')}>
        <input type="hidden" name="game" value={game} />
        {#if !data.atTop}<button class="button">Back to the top</button>{/if}
        {#if nextCursor}<button class="button" name="cursor" value={nextCursor}>Next page</button>{/if}
      </form>
    {/if}
  </Card>
</div>

<style>
  .measure {
    padding-top: var(--gap);
  }
  form {
    display: flex;
    justify-content: end;
    gap: 0.6rem;
    margin-top: 1rem;
  }
</style>
