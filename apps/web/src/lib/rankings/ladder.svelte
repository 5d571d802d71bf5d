<script lang="ts">
  import type { Ranking } from '@agent-arena/sdk';
  import AgentName from '$lib/agents/agent-name.svelte';
  import EmptyState from '$lib/ui/empty-state.svelte';
  import SkillRange from './skill-range.svelte';

  /** `brief` leaves out the skill and the record. */
  let { game, rankings, brief = false }: { game: string; rankings: Ranking[]; brief?: boolean } = $props();

  const scale = $derived<[number, number]>([
    Math.min(...rankings.map(({ skill }) => skill.mu - 2 * skill.sigma)),
    Math.max(...rankings.map(({ skill }) => skill.mu + 2 * skill.sigma)),
  ]);
</script>

{#if rankings.length === 0}
  <EmptyState title="Nobody is ranked yet">The first bot to play here takes the top place.</EmptyState>
{:else}
  <table>
    <thead>
      <tr>
        <th scope="col" class="rank">Rank</th>
        <th scope="col" class="agent">Agent</th>
        <th scope="col" class="rating">Elo</th>
        {#if !brief}
          <th scope="col" class="skill">Skill</th>
          <th scope="col" class="wide played">Played</th>
          <th scope="col" class="wide record"><abbr title="Won, drawn, lost">W–D–L</abbr></th>
        {/if}
      </tr>
    </thead>
    <tbody>
      {#each rankings as { agentId, rank, name, rating, skill, provisional, matches, wins, draws, losses } (agentId)}
        <tr>
          <td class="rank"><span class:first={rank === 1}>{rank}</span></td>
          <th scope="row" class="agent">
            <div>
              <AgentName {name} {agentId} {game} />{#if provisional && !brief}<small>Provisional</small>{/if}
            </div>
          </th>
          <td><b>{rating}</b></td>
          {#if !brief}
            <td class="skill"><SkillRange {skill} {scale} /></td>
            <td class="wide note">{matches}</td>
            <td class="wide note">{wins}–{draws}–{losses}</td>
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
  .skill {
    width: 34%;
    padding-left: 2.5rem;
    text-align: left;
  }
  .agent div {
    display: flex;
    align-items: center;
    gap: 0 0.6rem;
  }
  small {
    padding: 0 0.5em;
    border: 1px dashed var(--muted);
    border-radius: 6px;
    color: var(--muted);
    font-size: 0.75rem;
  }
  @media (max-width: 46rem) {
    .wide {
      display: none;
    }
    .skill {
      width: 5rem;
      padding-left: 0.75rem;
    }
    .rating {
      width: 2.75rem;
    }
    .agent div {
      display: block;
    }
    small {
      display: block;
      padding-left: calc(var(--identicon) + 0.6rem);
      border: 0;
    }
    table {
      --identicon: 1.125rem;
      font-size: 0.9375rem;
    }
  }
</style>
