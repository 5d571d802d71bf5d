<script lang="ts">
  import type { GameInfo, MatchFilter } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';

  let { filter, games, agents }: { filter: MatchFilter; games: GameInfo[]; agents: string[][] } = $props();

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
    { name: 'game', label: 'Game', options: games.map(({ id, title }) => [id, title]) },
    { name: 'status', label: 'Status', options: STATUSES },
    { name: 'mode', label: 'Mode', options: MODES },
    { name: 'agentId', label: 'Agent', options: agents },
  ] as const);
</script>

<form class="halves" action={resolve('/matches')} data-sveltekit-keepfocus data-sveltekit-noscroll>
  {#each fields as { name, label, options } (name)}
    <div>
      <label class="note" for="filter-{name}">{label}</label>
      <select id="filter-{name}" {name} value={filter[name] ?? ''}>
        <option value="">Any</option>
        {#each options as [value, text] (value)}<option {value}>{text}</option>{/each}
      </select>
    </div>
  {/each}
  <button class="button primary">Filter</button>
</form>

<style>
  form {
    align-items: end;
    gap: 0.6rem;
    margin-bottom: 1.25rem;
  }
  select {
    width: 100%;
    height: 2.75rem;
    padding-inline: 0.6rem;
  }
  button {
    grid-column: 1 / -1;
  }
  @media (min-width: 44rem) {
    form {
      grid-template-columns: repeat(4, minmax(0, 1fr)) auto;
    }
    button {
      grid-column: auto;
    }
  }
</style>
