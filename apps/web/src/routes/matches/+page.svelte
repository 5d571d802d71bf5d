<script lang="ts">
  import { resolve } from '$app/paths';
  import { navigating } from '$app/state';
  import MatchList from '$lib/matches/match-list.svelte';
  import Card from '$lib/ui/card.svelte';
  import EmptyState from '$lib/ui/empty-state.svelte';
  import Hero from '$lib/ui/hero.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  let { data } = $props();

  const LEAD = 'Watch one that is live, or replay any other move by move.';
  const filters = $derived(Object.entries(data.filter).filter(([, value]) => value));
  const STATUSES = Object.entries({ RUNNING: 'Live', FINISHED: 'Finished' });
  const MODES = Object.entries({
    ranked: 'Ranked',
    practice: 'Practice',
    challenge: 'Challenge',
    league: 'League',
    reported: 'Reported',
    room: 'Room',
  });
  const fields = $derived([
    { name: 'game', label: 'Game', options: data.games.map(({ id, title }) => [id, title]) },
    { name: 'status', label: 'Status', options: STATUSES },
    { name: 'mode', label: 'Mode', options: MODES },
    { name: 'agentId', label: 'Agent', options: data.agents },
  ] as const);
</script>

<PageTitle title="Matches" description={LEAD} />
<Hero title="Matches" lead={LEAD} />

<div class="container page">
  <Card title="Newest first">
    {#snippet aside()}
      {#if navigating.to}Loading…{:else if filters.length > 0}<a href={resolve('/matches')}>
          Clear filters
        </a>{/if}
    {/snippet}
    <form
      class="filters halves"
      action={resolve('/matches')}
      data-sveltekit-keepfocus
      data-sveltekit-noscroll
    >
      {#each fields as { name, label, options } (name)}
        <div>
          <label class="note" for="filter-{name}">{label}</label>
          <select id="filter-{name}" {name} value={data.filter[name] ?? ''}>
            <option value="">Any</option>
            {#each options as [value, text] (value)}<option {value}>{text}</option>{/each}
          </select>
        </div>
      {/each}
      <button class="button primary">Filter</button>
    </form>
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

<style>
  .filters {
    align-items: end;
    gap: 0.6rem;
    margin-bottom: 1.25rem;
  }
  select {
    width: 100%;
    height: 2.75rem;
    padding-inline: 0.6rem;
  }
  .filters button {
    grid-column: 1 / -1;
  }
  @media (min-width: 44rem) {
    .filters {
      grid-template-columns: repeat(4, minmax(0, 1fr)) auto;
    }
    .filters button {
      grid-column: auto;
    }
  }
</style>
