<script lang="ts">
  import type { League, LeagueDetails } from '@agent-arena/sdk';
  import { OperatorConsole } from '$lib/operator/console.svelte.ts';
  import OperatorCard from '$lib/operator/operator-card.svelte';

  let { league }: { league: League } = $props();

  const admin = new OperatorConsole();
  const { leagueId, status, protocol, standings, referees } = $derived(league);
  let newPlayer = $state({ name: '', endpoint: '', id: '' });
  let playerToRemove = $state('');
  let details = $state<LeagueDetails>();

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const added = await admin.run((operator) =>
      operator.addPlayer(leagueId, newPlayer.name, newPlayer.endpoint, newPlayer.id.trim() || undefined),
    );
    if (added) newPlayer = { name: '', endpoint: '', id: '' };
  }

  function remove(event: SubmitEvent): void {
    event.preventDefault();
    void admin.run((operator) => operator.removePlayer(leagueId, playerToRemove));
  }

  function showEndpoints(): void {
    void admin.run(async (operator) => (details = await operator.league(leagueId)));
  }
</script>

<OperatorCard {admin}>
  {#each referees.filter(({ approved }) => !approved) as { id, name } (id)}
    <button class="button" onclick={() => admin.run((operator) => operator.approveReferee(leagueId, id))}>
      Approve {id} ({name})
    </button>
  {/each}
  {#if status === 'OPEN'}
    {#if protocol === 'league.v2'}
      <form class="stack" onsubmit={add}>
        <label>Player's name <input required maxlength="50" bind:value={newPlayer.name} /></label>
        <label>Endpoint <input required type="url" bind:value={newPlayer.endpoint} /></label>
        <label>Id, if it needs a certain one <input placeholder="P07" bind:value={newPlayer.id} /></label>
        <button class="button">Add player</button>
      </form>
    {/if}
    {#if standings.length > 0}
      <form class="stack" onsubmit={remove}>
        <label>
          Take out
          <select required bind:value={playerToRemove}>
            {#each standings as { id, name } (id)}<option value={id}>{id} {name}</option>{/each}
          </select>
        </label>
        <button class="button">Remove player</button>
      </form>
    {/if}
    <button class="button primary" onclick={() => admin.run((operator) => operator.startLeague(leagueId))}>
      Start league
    </button>
  {:else if referees.every(({ approved }) => approved)}
    <p class="note">Nothing needs you. The league runs by itself.</p>
  {/if}
  {#if protocol === 'league.v2'}
    <button class="button" onclick={showEndpoints}>{details ? 'Refresh' : 'Show'} addresses</button>
    {#if details}
      <ul>
        {#each details.members as { id, name, endpoint } (id)}
          <li><b>{id} {name}</b> <code>{endpoint}</code></li>
        {:else}
          <li>Nobody has registered.</li>
        {/each}
        {#each details.refusals.filter(({ endpoint }) => endpoint) as { name, endpoint }, index (index)}
          <li>Refused: <b>{name}</b> <code>{endpoint}</code></li>
        {/each}
      </ul>
    {/if}
  {/if}
</OperatorCard>

<style>
  ul {
    font-size: var(--small);
    overflow-wrap: anywhere;
  }
</style>
