<script lang="ts">
  import { gameTitle } from '$lib/format.ts';
  import CrossTable from '$lib/leagues/cross-table.svelte';
  import LeagueControls from '$lib/leagues/league-controls.svelte';
  import { stateOf } from '$lib/leagues/league-state.ts';
  import Reports from '$lib/leagues/reports.svelte';
  import Schedule from '$lib/leagues/schedule.svelte';
  import Standings from '$lib/leagues/standings.svelte';
  import { live } from '$lib/live.svelte.ts';
  import Card from '$lib/ui/card.svelte';
  import CopyLine from '$lib/ui/copy-line.svelte';
  import EmptyState from '$lib/ui/empty-state.svelte';
  import Hero from '$lib/ui/hero.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  let { data } = $props();

  const watched = live(
    () => data.league,
    (arena, options) => arena.watchLeague(data.league.leagueId, options),
  );
  // A server that was built without league.v2 leaves these fields out.
  const EMPTY = { referees: [], reports: [], refusals: [] };
  const league = $derived({ ...EMPTY, ...watched.current });
  const progress = $derived(league.waitsForGame ? 'Waiting until its game is loaded again' : stateOf(league));
  const lead = $derived(`${gameTitle(league.game)} · ${league.players} entered · ${progress}`);
  const isLeagueV2 = $derived(league.protocol === 'league.v2' && 'reports' in watched.current);
</script>

<PageTitle title={league.leagueId} description={lead} />
<Hero title={league.leagueId} {lead} />

<div class="container columns">
  <div class="stack">
    <Card title="Table">
      {#snippet aside()}
        <a
          href="/api/leagues/{league.leagueId}/standings.csv"
          download="{league.leagueId}.csv"
          rel="external"
        >
          Download CSV
        </a>
      {/snippet}
      {#if league.players > 0}
        <Standings {league} />
      {:else}
        <EmptyState title="Nobody has registered">Players appear here as they do.</EmptyState>
      {/if}
    </Card>
    {#if league.rounds > 0}<Card title="Cross table"><CrossTable {league} /></Card>{/if}
    {#if isLeagueV2 && league.players > 0}<Card title="What to fix"><Reports {league} /></Card>{/if}
    {#if league.refusals.length > 0}<Card title="Refused registrations">
        <div class="rows">
          {#each league.refusals as { role, name, reason, count }, index (index)}
            <p class="refusal">
              <b>{name ?? 'No name'}</b>
              <span class="note">{role}{count > 1 ? `, ${count} times` : ''}</span><br />
              {reason}
            </p>
          {/each}
        </div>
      </Card>{/if}
  </div>
  <div class="stack">
    {#if league.rounds > 0}
      <Schedule {league} />
    {:else if isLeagueV2}
      <Card title="Join">
        <CopyLine label="Register your player at" text="{data.arenaUrl}/leagues/{league.leagueId}/mcp" />
      </Card>
    {/if}
    {#if league.status !== 'FINISHED'}<LeagueControls {league} />{/if}
  </div>
</div>

<style>
  .refusal {
    padding: 0.55rem 0;
    font-size: var(--small);
    overflow-wrap: anywhere;
  }
</style>
