<script lang="ts">
  import type { League } from '@agent-arena/sdk';

  let { league }: { league: League } = $props();
</script>

<table>
  <thead>
    <tr class="note">
      <th scope="col">#</th>
      <th scope="col" class="name">Player</th>
      {#each ['Played', 'Won', 'Drawn', 'Lost'] as title (title)}<th scope="col">
          <abbr {title}>{title[0]}</abbr>
        </th>{/each}
      <th scope="col">Points</th>
    </tr>
  </thead>
  <tbody>
    {#each league.standings as { rank, id, name, played, wins, draws, losses, points } (id)}
      <tr>
        <td class="note">{rank}</td>
        <th scope="row" class="name clipped">
          {#if league.protocol === 'league.v2'}<span class="note">{id}</span>{/if}
          {name}
          {#if rank === 1 && league.status === 'FINISHED'}<mark>Champion</mark>{/if}
        </th>
        <td>{played}</td><td>{wins}</td><td>{draws}</td><td>{losses}</td>
        <td><b>{points}</b></td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th,
  td {
    padding: 0.5rem 0.45rem;
    text-align: right;
  }
  .name {
    width: 100%;
    max-width: 0;
    text-align: left;
  }
</style>
