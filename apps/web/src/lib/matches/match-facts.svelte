<script lang="ts">
  import type { MatchScene } from '@agent-arena/sdk';
  import { duration } from '$lib/durations.ts';
  import Card from '$lib/frame/card.svelte';
  import CopyLine from '$lib/frame/copy-line.svelte';
  import RatingChange from './rating-change.svelte';

  let { scene }: { scene: MatchScene } = $props();
  const { startedAt, finishedAt, seats, result } = $derived(scene.match);
</script>

<Card title="This match">
  <dl class="rows">
    {#each result?.ratings ?? [] as change, seat (seat)}
      <div>
        <dt class="clipped">{seats[seat]?.name}</dt>
        <dd>{change.before} to {change.after} <RatingChange {...change} /></dd>
      </div>
    {/each}
    <div>
      <dt>Started</dt>
      <dd><time datetime={startedAt}>{startedAt.slice(0, 16).replace('T', ' ')} UTC</time></dd>
    </div>
    {#if finishedAt}
      <div>
        <dt>Lasted</dt>
        <dd>{duration((Date.parse(finishedAt) - Date.parse(startedAt)) / 1000)}</dd>
      </div>
    {/if}
  </dl>
  {#if scene.shareUrl}<CopyLine label="Share link" text={scene.shareUrl} />{/if}
</Card>

<style>
  div {
    display: flex;
    justify-content: space-between;
    gap: 1rem;
    padding-block: 0.5rem;
    font-size: 0.9375rem;
  }
  dt {
    color: var(--muted);
  }
  dd {
    flex: none;
  }
</style>
