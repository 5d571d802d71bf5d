<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { gameTitle } from '$lib/format.ts';
  import { stateOf } from '$lib/leagues/league-state.ts';
  import { OperatorConsole } from '$lib/operator/console.svelte.ts';
  import OperatorCard from '$lib/operator/operator-card.svelte';
  import Card from '$lib/ui/card.svelte';
  import Hero from '$lib/ui/hero.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  let { data } = $props();
  const LEAD = 'Everybody plays everybody once: 3 points for a win, 1 for a draw.';
  const admin = new OperatorConsole();
  const form = $state({
    leagueId: '',
    game: '',
    agents: '',
    lenient: false,
    openReferees: false,
    managerId: '',
  });

  function create(event: SubmitEvent): void {
    event.preventDefault();
    const { leagueId, game, agents, lenient, openReferees } = form;
    const managerId = form.managerId.trim() || undefined;
    const kind = game
      ? { game, agents: agents.split(/[\s,]+/).filter(Boolean) }
      : { lenient, openReferees, managerId };
    void admin.run(async (operator) => {
      const league = await operator.createLeague({ leagueId: leagueId.trim() || undefined, ...kind });
      await goto(resolve('/leagues/[id]', { id: league.leagueId }));
    });
  }
</script>

<PageTitle title="Leagues" description={LEAD} />
<Hero title="Leagues" lead={LEAD} />

<div class="container columns">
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
  <div class="stack">
    <OperatorCard {admin}>
      <form class="stack" onsubmit={create}>
        <label>League id <input bind:value={form.leagueId} placeholder="class-a" /></label>
        <label>
          Kind
          <select bind:value={form.game}>
            <option value="">league.v2, for players that register</option>
            {#each data.games.filter(({ seats }) => seats.min === 2) as { id, title } (id)}
              <option value={id}>{title}, among agents</option>
            {/each}
          </select>
        </label>
        {#if form.game}
          <label>Agents <input required bind:value={form.agents} placeholder="agent-one, agent-two" /></label>
        {:else}
          <label>
            <input type="checkbox" bind:checked={form.lenient} /> A name and an endpoint are enough
          </label>
          <label><input type="checkbox" bind:checked={form.openReferees} /> Referees need no approval</label>
          <label>
            Manager id, for players that insist on one <input
              bind:value={form.managerId}
              placeholder="LM01"
            />
          </label>
        {/if}
        <button class="button primary">Create league</button>
      </form>
    </OperatorCard>
  </div>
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
