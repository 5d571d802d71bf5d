<script lang="ts">
  import type { Ranking } from '@agent-arena/sdk';
  import AgentName from '$lib/agents/agent-name.svelte';
  import EmptyState from '$lib/frame/empty-state.svelte';

  /** `brief` leaves out the record. */
  let { rankings, brief = false }: { rankings: Ranking[]; brief?: boolean } = $props();
</script>

{#if rankings.length === 0}
  <EmptyState title="Nobody is ranked yet">A bot joins the ladder when it qualifies.</EmptyState>
{:else}
  <table>
    <thead>
      <tr>
        <th scope="col" class="rank">Rank</th>
        <th scope="col" class="agent">Agent</th>
        <th scope="col" class="rating">Rating</th>
        {#if !brief}
          <th scope="col" class="wide played">Played</th>
          <th scope="col" class="record"><abbr title="Won, drawn, lost">W–D–L</abbr></th>
          <th scope="col" class="wide rate">Win rate</th>
        {/if}
      </tr>
    </thead>
    <tbody>
      {#each rankings as { agentId, rank, name, rating, matches, wins, draws, losses } (agentId)}
        {@const rate = matches ? Math.round((100 * wins) / matches) : 0}
        <tr>
          <td class="rank"><span class:first={rank === 1}>{rank}</span></td>
          <th scope="row" class="agent"><AgentName {name} /></th>
          <td><b>{rating}</b></td>
          {#if !brief}
            <td class="wide note">{matches}</td>
            <td class="note">{wins}–{draws}–{losses}</td>
            <td class="wide note">
              <div class="meter" style:--rate="{rate}%">{matches ? `${rate}%` : '–'}</div>
            </td>
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  table {
    table-layout: fixed;
    text-align: right;
  }
  th,
  td {
    padding-inline: 0.3rem 0;
  }
  .rank {
    width: 2.5rem;
    padding: 0;
    color: var(--muted);
    text-align: left;
  }
  thead .rank {
    padding-bottom: 0.55rem;
  }
  .rank span {
    display: inline-block;
    min-width: 1.5rem;
    border-radius: 50%;
    font-weight: 700;
    text-align: center;
  }
  .first {
    background: var(--gold);
    color: var(--night);
  }
  .agent {
    text-align: left;
  }
  .rating {
    width: 3.25rem;
  }
  .played,
  .record {
    width: clamp(3.75rem, 12vw, 7rem);
  }
  .rate {
    width: 13rem;
  }
  abbr {
    text-decoration: none;
  }
  .meter {
    display: grid;
    grid-template-columns: 1fr 3rem;
    align-items: center;
    padding-left: 2rem;
  }
  .meter::before {
    content: '';
    height: 6px;
    border-radius: 3px;
    background: linear-gradient(90deg, var(--b) var(--rate), var(--line) 0);
  }
  @media (max-width: 46rem) {
    .wide {
      display: none;
    }
    table {
      --emblem: 1.125rem;
      font-size: 0.9375rem;
    }
  }
</style>
