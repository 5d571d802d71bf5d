<script lang="ts">
  import { resolve } from '$app/paths';
  import { gameTitle } from '$lib/format.ts';
  import Card from '$lib/frame/card.svelte';
  import Hero from '$lib/frame/hero.svelte';
  import PageTitle from '$lib/frame/page-title.svelte';
  import { stateOf } from '$lib/leagues/league-state.ts';
  import NewLeague from '$lib/leagues/new-league.svelte';

  let { data } = $props();
  const LEAD = 'Everybody plays everybody once: 3 points for a win, 1 for a draw.';
</script>

<PageTitle title="Leagues" description={LEAD} />
<Hero title="Leagues" lead={LEAD} />

<div class="measure columns">
  <div class="stack">
    <Card title="Newest first">
      <div class="rows">
        {#each data.leagues as league (league.leagueId)}
          <a href={resolve('/leagues/[id]', { id: league.leagueId })}>
            <b class="clipped">{league.leagueId}</b>
            <span>{stateOf(league)}</span>
            <span class="note">{gameTitle(league.game)} · {league.players} entered</span>
          </a>
        {/each}
      </div>
    </Card>
  </div>
  <div class="stack"><NewLeague games={data.games} /></div>
</div>

<style>
  a {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    padding: 0.7rem 0;
    text-decoration: none;
  }
  a:hover b {
    text-decoration: underline;
  }
</style>
