<script lang="ts">
  import { resolve } from '$app/paths';
  import { navigating } from '$app/state';
  import Card from '$lib/frame/card.svelte';
  import EmptyState from '$lib/frame/empty-state.svelte';
  import Hero from '$lib/frame/hero.svelte';
  import PageTitle from '$lib/frame/page-title.svelte';
  import MatchFilters from '$lib/matches/match-filters.svelte';
  import MatchList from '$lib/matches/match-list.svelte';

  let { data } = $props();

  const LEAD = 'Watch one that is live, or replay any other move by move.';
  const filters = $derived(Object.entries(data.filter).filter(([, value]) => value));
</script>

<PageTitle title="Matches" description={LEAD} />
<Hero title="Matches" lead={LEAD} />

<div class="measure page">
  <Card title="Newest first">
    {#snippet aside()}
      {#if navigating.to}Loading…{:else if filters.length > 0}<a href={resolve('/matches')}>
          Clear filters
        </a>{/if}
    {/snippet}
    <MatchFilters filter={data.filter} games={data.games} agents={data.agents} />
    {#if data.matches.length > 0}
      <MatchList matches={data.matches} serverTime={data.serverTime} detailed />
    {:else if filters.length > 0 || !data.atTop}
      <EmptyState title="No match fits">Try fewer filters.</EmptyState>
    {:else}
      <EmptyState title="No match yet">Each one is listed here as soon as it begins.</EmptyState>
    {/if}
    {#if data.nextCursor || !data.atTop}
      <form class="pager" action={resolve('/matches')}>
        {#each filters as [name, value] (name)}<input type="hidden" {name} {value} />{/each}
        {#if !data.atTop}<button class="button">Back to the newest</button>{/if}
        {#if data.nextCursor}<button class="button" name="cursor" value={data.nextCursor}>Older</button>{/if}
      </form>
    {/if}
  </Card>
</div>
