<script lang="ts">
  import { resolve } from '$app/paths';
  import type { League } from '@agent-arena/sdk';
  import { POINTS } from './league-state.ts';

  let { league }: { league: League } = $props();

  const cells = $derived(
    new Map(
      league.fixtures.flatMap(({ a, b, matchId, result }) =>
        [`${a} ${b}`, `${b} ${a}`].map(
          (key, seat) => [key, { matchId, verdict: result?.verdicts[seat] }] as const,
        ),
      ),
    ),
  );
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a keyboard must be able to scroll it) -->
<div role="group" aria-label="Points of each row against each column" tabindex="0">
  <table>
    <thead>
      <tr>
        <td></td>
        {#each league.standings as { id, rank, name } (id)}<th scope="col" class="note" title={name}>
            {rank}
          </th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each league.standings as own (own.id)}
        <tr>
          <th scope="row" class="clipped"><span class="note">{own.rank}</span> {own.name}</th>
          {#each league.standings as rival (rival.id)}
            {@const { matchId, verdict } = cells.get(`${own.id} ${rival.id}`) ?? {}}
            <td class={own === rival ? 'self' : verdict}>
              {#if matchId && verdict}
                <a href={resolve('/matches/[id]', { id: matchId })} tabindex="-1">{POINTS[verdict]}</a>
              {/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    overflow-x: auto;
  }
  table {
    width: auto;
  }
  tbody th {
    position: sticky;
    left: 0;
    max-width: 9rem;
    padding-right: 0.75rem;
    background: var(--card);
    text-align: left;
  }
  tbody td {
    min-width: 2rem;
    height: 2rem;
    padding: 0;
    border: 1px solid var(--line);
    text-align: center;
  }
  a {
    display: block;
    color: inherit;
    line-height: 2rem;
    text-decoration: none;
  }
  .self {
    background: var(--sunken);
  }
  .WIN {
    color: var(--gain);
    font-weight: 700;
  }
  .LOSE {
    color: var(--loss);
  }
</style>
