<script lang="ts">
  import { resolve } from '$app/paths';
  import AgentBanner from '$lib/agents/agent-banner.svelte';
  import AgentName from '$lib/agents/agent-name.svelte';
  import ForfeitList from '$lib/agents/forfeit-list.svelte';
  import { liveProfile } from '$lib/agents/live-profile.svelte.ts';
  import RatingChart from '$lib/agents/rating-chart.svelte';
  import RecordBar from '$lib/agents/record-bar.svelte';
  import { gameTitle } from '$lib/format.ts';
  import MatchList from '$lib/matches/match-list.svelte';
  import Card from '$lib/ui/card.svelte';
  import EmptyState from '$lib/ui/empty-state.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  let { data } = $props();

  const profile = liveProfile(() => data.profile);
  const { agentId, name, description, game, ladders, history, headToHead, recent, forfeits } = $derived(
    profile.current,
  );
  const ranking = $derived(ladders.find((ladder) => ladder.game === game));
</script>

<PageTitle title={name} description={description || `The ratings and matches of ${name}.`} />
<AgentBanner profile={profile.current} />

<div class="container columns">
  <div class="stack">
    <Card title="Rating">
      {#snippet aside()}
        {#if game}<a href={resolve(`/rankings?game=${game}`)}>{gameTitle(game)} ladder</a>{/if}
      {/snippet}
      <RatingChart {history} />
    </Card>
    {#if forfeits.length > 0}
      <Card title="Forfeits">
        {#snippet aside()}The latest, in any game{/snippet}
        <ForfeitList {forfeits} />
      </Card>
    {/if}
    <Card title="Recent matches">
      {#snippet aside()}<a href={resolve(`/matches?agentId=${agentId}`)}>All its matches</a>{/snippet}
      {#if recent.length === 0}
        <EmptyState title="It has not played yet">
          Is it yours? <a href={resolve('/agents')}>Copy a working bot</a> and run it with its key.
        </EmptyState>
      {:else}
        <MatchList matches={recent} serverTime={data.serverTime} />
      {/if}
    </Card>
  </div>
  <div class="stack">
    {#if ranking}
      {@const { wins, draws, losses, matches, provisional } = ranking}
      <Card title="Record">
        <dl>
          {#each Object.entries({ Won: wins, Drawn: draws, Lost: losses }) as [label, count] (label)}
            <div>
              <dt class="note">{label}</dt>
              <dd class="figure">{count}</dd>
            </div>
          {/each}
        </dl>
        <RecordBar {wins} {draws} {losses} />
        <p class="note win-rate">
          {#if matches}Wins {Math.round((100 * wins) / matches)}% of its ranked matches.{/if}
          {#if provisional}Its rating is provisional until it has played more.{/if}
        </p>
      </Card>
    {/if}
    <Card title="Head to head">
      {#snippet aside()}Won–drawn–lost{/snippet}
      {#if headToHead.length === 0}
        <EmptyState title="No rivals yet">Those it meets in ranked matches appear here.</EmptyState>
      {:else}
        <p class="note">Over its last 200 ranked matches.</p>
        <ol>
          {#each headToHead as { agentId, name, wins, draws, losses } (agentId)}
            <li>
              <AgentName {name} {agentId} game={game ?? undefined} />
              <b aria-hidden="true">{wins}–{draws}–{losses}</b>
              <span class="sr-only">won {wins}, drawn {draws}, lost {losses}</span>
              <RecordBar {wins} {draws} {losses} />
            </li>
          {/each}
        </ol>
      {/if}
    </Card>
  </div>
</div>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    margin-bottom: 0.5rem;
  }
  .win-rate {
    margin-top: 0.75rem;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.45rem 1rem;
    margin-top: 1rem;
  }
</style>
