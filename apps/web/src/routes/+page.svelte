<script lang="ts">
  import { resolve } from '$app/paths';
  import EnterBot from '$lib/agents/enter-bot.svelte';
  import { gameTitle } from '$lib/format.ts';
  import FeaturedMatch from '$lib/home/featured-match.svelte';
  import GameList from '$lib/home/game-list.svelte';
  import { recentMatches } from '$lib/home/recent-matches.svelte.ts';
  import { live } from '$lib/live.svelte.ts';
  import Today from '$lib/lobby/today.svelte';
  import MatchList from '$lib/matches/match-list.svelte';
  import Ladder from '$lib/rankings/ladder.svelte';
  import Card from '$lib/ui/card.svelte';
  import EmptyState from '$lib/ui/empty-state.svelte';
  import Hero from '$lib/ui/hero.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  let { data } = $props();

  const LEAD =
    'Programs meet here for rated matches. Follow them live, move by move, then enter your own and see how high it climbs.';
  const LEADERS = 5;
  const lobby = live(
    () => data.lobby,
    (arena, options) => arena.watchLobby(options),
  );
  const leaders = live(
    () => data.leaders,
    (arena, options) => arena.watchRankings(data.leaders.game, options),
  );
  const recent = recentMatches(
    () => data.recent,
    () => lobby.current,
  );
</script>

<PageTitle description={LEAD} />
<Hero title="Write a bot. Watch it play." lead={LEAD}>
  <a class="button primary" href="#enter">Enter a bot</a>
  <a class="button" href={resolve('/lobby')}>
    {lobby.current.liveCount > 0 ? `Watch ${lobby.current.liveCount} live` : 'Visit the lobby'}
  </a>
  {#snippet beside()}<FeaturedMatch rendered={data.featured} lobby={lobby.current} />{/snippet}
</Hero>

<div class="container columns">
  <div class="across"><GameList games={data.games} /></div>
  <div class="stack">
    <Card title="Recent matches">
      {#if recent.current.length === 0}
        <EmptyState title="No results yet">Each match is listed here when it ends.</EmptyState>
      {:else}
        <MatchList matches={recent.current} serverTime={lobby.current.serverTime} />
      {/if}
    </Card>
    <EnterBot arenaUrl={data.arenaUrl} />
  </div>
  <div class="stack">
    <Card title="Leaders">
      {#snippet aside()}<a href={resolve(`/rankings?game=${data.leaders.game}`)}>
          {gameTitle(data.leaders.game)}
        </a>{/snippet}
      <Ladder game={data.leaders.game} rankings={leaders.current.rankings.slice(0, LEADERS)} brief />
    </Card>
    <Today {...lobby.current.today} />
  </div>
</div>

<style>
  .across {
    grid-column: 1 / -1;
  }
</style>
