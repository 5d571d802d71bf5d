<script lang="ts">
  import { resolve } from '$app/paths';
  import AgentBanner from '$lib/agents/agent-banner.svelte';
  import AgentRecord from '$lib/agents/agent-record.svelte';
  import ForfeitList from '$lib/agents/forfeit-list.svelte';
  import HeadToHead from '$lib/agents/head-to-head.svelte';
  import { liveDossier } from '$lib/agents/live-dossier.svelte.ts';
  import RatingChart from '$lib/agents/rating-chart.svelte';
  import Card from '$lib/frame/card.svelte';
  import EmptyState from '$lib/frame/empty-state.svelte';
  import PageTitle from '$lib/frame/page-title.svelte';
  import { gameTitle } from '$lib/game-titles.ts';
  import MatchList from '$lib/matches/match-list.svelte';

  let { data } = $props();

  const dossier = liveDossier(() => data.dossier);
  const { agentId, name, description, game, ladders, history, headToHead, recent, forfeits } = $derived(
    dossier.current,
  );
  const ranking = $derived(ladders.find((ladder) => ladder.game === game));
</script>

<PageTitle title={name} description={description || `The ratings and matches of ${name}.`} />
<AgentBanner dossier={dossier.current} />

<div class="measure columns">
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
    {#if ranking}<Card title="Record"><AgentRecord {ranking} /></Card>{/if}
    <Card title="Head to head">
      {#snippet aside()}Won–drawn–lost{/snippet}
      <HeadToHead rivals={headToHead} game={game ?? undefined} />
    </Card>
  </div>
</div>
