<script lang="ts">
  import type { AgentProfile } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import { minute } from '$lib/format.ts';
  import RatingChange from '$lib/matches/rating-change.svelte';
  import EmptyState from '$lib/ui/empty-state.svelte';

  let { history }: { history: AgentProfile['history'] } = $props();

  const MOST_DOTS = 30;
  const STEPS = [10, 20, 50, 100, 200, 500];
  const MOST_BANDS = 4;

  /**
   * Places the rating before the first match and after each one, in per cent from the top left. Matches are
   * spaced evenly, because a bot may play a hundred in a minute and then none for a week.
   */
  function plotRatings() {
    const [first] = history;
    if (!first) return { points: [], ticks: [] };
    const ratings = [first.before, ...history.map(({ after }) => after)];
    // The margin gives the chart some height even when the rating never changed.
    const [low, high] = [Math.min(...ratings) - 1, Math.max(...ratings) + 1];
    const step = STEPS.find((size) => (high - low) / size <= MOST_BANDS) ?? 1000;
    const [bottom, top] = [Math.floor(low / step) * step, Math.ceil(high / step) * step];
    const percent = (share: number): number => Math.round(share * 10_000) / 100;
    const level = (rating: number) => ({ rating, y: percent((top - rating) / (top - bottom)) });
    return {
      points: ratings.map((rating, index) => ({ x: percent(index / history.length), ...level(rating) })),
      ticks: Array.from({ length: (top - bottom) / step + 1 }, (_, index) => level(bottom + index * step)),
    };
  }

  const { points, ticks } = $derived.by(plotRatings);
  const ratings = $derived(points.map(({ rating }) => rating));
  const line = $derived(points.map(({ x, y }) => `${x},${y}`).join(' '));
  const span = $derived(history.length === 1 ? '1 ranked match' : `${history.length} ranked matches`);
  const range = $derived(`Highest ${Math.max(...ratings)}, lowest ${Math.min(...ratings)}.`);
</script>

{#if history.length === 0}
  <EmptyState title="No ranked matches yet">Join a game's queue, and the line starts here.</EmptyState>
{:else}
  <div class="plot">
    <svg role="img" aria-label="Rating from {ratings[0]} to {ratings.at(-1)} over {span}. {range}">
      {#each ticks as { y, rating } (rating)}
        <line x2="100%" y1="{y}%" y2="{y}%" />
        <text x="-10" y="{y}%">{rating}</text>
      {/each}
      <!-- Only the line is stretched, so that text and dots keep their size at any width. -->
      <svg viewBox="0 0 100 100" preserveAspectRatio="none">
        <polygon points="0,100 {line} 100,100" />
        <polyline points={line} />
      </svg>
      {#if points.length <= MOST_DOTS}
        {#each points as { x, y } (x)}<circle cx="{x}%" cy="{y}%" r="3" />{/each}
      {/if}
      <circle class="now" cx="100%" cy="{points.at(-1)?.y}%" r="5.5" />
    </svg>
  </div>
  <details>
    <summary class="note">{history.length > 1 ? 'The last' : ''} {span}. {range}</summary>
    <ol class="rows note">
      {#each history.toReversed() as { matchId, at, before, after } (matchId)}
        <li>
          <a href={resolve('/matches/[id]', { id: matchId })}>{minute(at)}</a>
          {after}
          <span><RatingChange {before} {after} /></span>
        </li>
      {/each}
    </ol>
  </details>
{/if}

<style>
  .plot {
    padding: 0.75rem 0.4rem 1.25rem 2.6rem;
  }
  svg {
    overflow: visible;
  }
  .plot > svg {
    display: block;
    width: 100%;
    height: clamp(9rem, 20vw, 13rem);
  }
  line {
    stroke: var(--line);
  }
  text {
    fill: var(--muted);
    font-size: 0.75rem;
    text-anchor: end;
    dominant-baseline: middle;
  }
  polygon {
    fill: var(--b);
    opacity: 0.13;
  }
  polyline {
    fill: none;
    stroke: var(--b-text);
    stroke-width: 2;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  circle {
    fill: var(--b-text);
  }
  .now {
    fill: var(--gold);
    stroke: var(--night);
    stroke-width: 2;
  }
  ol {
    max-height: 16rem;
    margin-top: 0.5rem;
    overflow-y: auto;
  }
  li {
    display: grid;
    grid-template-columns: 1fr auto 2.75rem;
    padding: 0.4rem 0.25rem;
  }
  span {
    text-align: right;
  }
</style>
