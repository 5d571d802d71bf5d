<script lang="ts">
  import type { MatchSummary } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import Identicon from '$lib/agents/identicon.svelte';
  import { ago, gameTitle } from '$lib/format.ts';
  import { serverClock } from '$lib/live.svelte.ts';
  import { modeLabel, pairing, resultLine, scoreLine } from './labels.ts';
  import StatusBadge from './status-badge.svelte';

  interface Props {
    matches: MatchSummary[];
    serverTime: number;
    /** Also name each match's game and mode. */
    detailed?: boolean;
  }

  let { matches, serverTime, detailed }: Props = $props();
  const clock = serverClock(() => serverTime, 10_000);
</script>

{#snippet player({ seats, result }: MatchSummary, seat: number)}
  {@const name = seats[seat]?.name ?? ''}
  <span class="hstack player" class:first={seat === 0} class:won={result?.verdicts?.[seat] === 'WIN'}>
    <Identicon {name} /><span class="clipped">{name}</span>
  </span>
{/snippet}

<ol class="rows" class:detailed>
  {#each matches as match (match.id)}
    <li>
      <a href={resolve('/matches/[id]', { id: match.id })} title={resultLine(match)}>
        {#if detailed}<span class="kind note clipped">
            <strong>{gameTitle(match.game)}</strong>, {modeLabel(match)}
          </span>{/if}
        {#if match.seats.length === 2}
          {@render player(match, 0)}
          <b>{scoreLine(match)}</b>
          {@render player(match, 1)}
        {:else}
          <span class="table clipped">{pairing(match)}</span>
        {/if}
        <span class="when note">
          {#if match.finishedAt}<time datetime={match.finishedAt}>
              {ago(match.finishedAt, clock.now)}
            </time>{:else}<StatusBadge running />{/if}
        </span>
      </a>
    </li>
  {/each}
</ol>

<style>
  a {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(3rem, auto) minmax(0, 1fr) 5rem;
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
  .when {
    text-align: right;
  }
  .kind {
    grid-column: 1 / -1;
  }
  strong {
    color: var(--text);
    font-weight: 600;
  }
  @media (min-width: 56rem) {
    .detailed a {
      grid-template-columns: 17rem minmax(0, 1fr) 5rem minmax(0, 1fr) 5rem;
    }
    .kind {
      grid-column: auto;
    }
  }
  @media (max-width: 34rem) {
    a {
      grid-template-columns: minmax(0, 1fr) minmax(2.25rem, auto) minmax(0, 1fr);
      gap: 0.25rem;
      font-size: var(--small);
    }
    .player {
      --identicon: 1.125rem;
      gap: 0.35rem;
    }
    .when {
      display: none;
    }
    .detailed a {
      position: relative;
    }
    .detailed .when {
      position: absolute;
      inset: 0.6rem 0.5rem auto auto;
      display: block;
    }
    .kind {
      padding-right: 4.75rem;
    }
  }
</style>
