<script lang="ts">
  import type { League } from '@agent-arena/sdk';
  import { OperatorConsole } from '$lib/operator/console.svelte.ts';
  import OperatorCard from '$lib/operator/operator-card.svelte';

  let { league }: { league: League } = $props();

  const desk = new OperatorConsole();
  const { leagueId, status, protocol, standings, referees } = $derived(league);
  let newcomer = $state({ name: '', endpoint: '' });
  let leaver = $state('');

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const added = await desk.run((operator) =>
      operator.addPlayer(leagueId, newcomer.name, newcomer.endpoint),
    );
    if (added) newcomer = { name: '', endpoint: '' };
  }

  function remove(event: SubmitEvent): void {
    event.preventDefault();
    void desk.run((operator) => operator.removePlayer(leagueId, leaver));
  }
</script>

<OperatorCard {desk}>
  {#each referees.filter(({ approved }) => !approved) as { id, name } (id)}
    <button class="button" onclick={() => desk.run((operator) => operator.approveReferee(leagueId, id))}>
      Approve {id} ({name})
    </button>
  {/each}
  {#if status === 'OPEN'}
    {#if protocol === 'league.v2'}
      <form class="stack" onsubmit={add}>
        <label>Player's name <input required maxlength="50" bind:value={newcomer.name} /></label>
        <label>Endpoint <input required type="url" bind:value={newcomer.endpoint} /></label>
        <button class="button">Add player</button>
      </form>
    {/if}
    {#if standings.length > 0}
      <form class="stack" onsubmit={remove}>
        <label>
          Take out
          <select required bind:value={leaver}>
            {#each standings as { id, name } (id)}<option value={id}>{id} {name}</option>{/each}
          </select>
        </label>
        <button class="button">Remove player</button>
      </form>
    {/if}
    <button class="button primary" onclick={() => desk.run((operator) => operator.startLeague(leagueId))}>
      Start league
    </button>
  {:else if referees.every(({ approved }) => approved)}
    <p class="note">Nothing needs you. The league runs by itself.</p>
  {/if}
</OperatorCard>
