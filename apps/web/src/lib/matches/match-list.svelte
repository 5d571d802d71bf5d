<script lang="ts">
  import type { MatchSummary } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import Emblem from '$lib/agents/emblem.svelte';
  import { ago } from '$lib/durations.ts';
  import { serverClock } from '$lib/live/server-clock.svelte.ts';
  import { pairing, resultLine } from './result.ts';

  let { matches, serverTime }: { matches: MatchSummary[]; serverTime: number } = $props();
  const clock = serverClock(() => serverTime, 10_000);
</script>

{#snippet player({ seats, result }: MatchSummary, seat: number)}
  {@const name = seats[seat]?.name ?? ''}
  <span class="player" class:first={seat === 0} class:won={result?.verdicts?.[seat] === 'WIN'}>
    <Emblem {name} /><span class="clipped">{name}</span>
  </span>
{/snippet}

<ol class="rows">
  {#each matches as match (match.id)}
    <li>
      <a href={resolve('/matches/[id]', { id: match.id })} title={resultLine(match)}>
        {#if match.seats.length === 2}
          {@render player(match, 0)}
          <b>{match.result?.scores?.join('–') ?? (match.result?.verdicts ? 'vs' : 'void')}</b>
          {@render player(match, 1)}
        {:else}
          <span class="table clipped">{pairing(match)}</span>
        {/if}
        <time class="note" datetime={match.finishedAt}>
          {ago(match.finishedAt ?? match.startedAt, clock.now)}
        </time>
      </a>
    </li>
  {/each}
</ol>

<style>
  a {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 3rem minmax(0, 1fr) 5rem;
    align-items: center;
    gap: 0.5rem;
    margin-inline: -0.5rem;
    padding: 0.6rem 0.5rem;
    border-radius: 8px;
    text-decoration: none;
  }
  a:hover {
    background: var(--sunken);
  }
  .player {
    display: flex;
    align-items: center;
    gap: 0.6rem;
    color: var(--muted);
  }
  .first {
    flex-direction: row-reverse;
  }
  .won {
    color: var(--text);
    font-weight: 700;
  }
  .table {
    grid-column: span 3;
  }
  b {
    text-align: center;
  }
  time {
    text-align: right;
  }
  @media (max-width: 34rem) {
    a {
      grid-template-columns: minmax(0, 1fr) 2.25rem minmax(0, 1fr);
      gap: 0.25rem;
      font-size: var(--small);
    }
    .player {
      --emblem: 1.125rem;
      gap: 0.35rem;
    }
    time {
      display: none;
    }
  }
</style>
