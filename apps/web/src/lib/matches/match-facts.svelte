<script lang="ts">
  import type { MatchSnapshot } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import { duration, minute } from '$lib/format.ts';
  import Card from '$lib/ui/card.svelte';
  import CopyLine from '$lib/ui/copy-line.svelte';
  import RatingChange from './rating-change.svelte';

  let { snapshot, move }: { snapshot: MatchSnapshot; move?: number } = $props();
  const { game, startedAt, finishedAt, seats, result } = $derived(snapshot.match);
</script>

<Card title="This match">
  <dl class="rows">
    {#each seats as { agentId, name, house, elo }, seat (seat)}
      {@const change = result?.ratings?.[seat]}
      <div>
        <dt class="clipped">
          {#if agentId}<a href={resolve(`/agents/${agentId}?game=${game}`)}>{name}</a>{:else}{name}{/if}
        </dt>
        <dd>
          {#if change}
            {change.before} to {change.after} <RatingChange {...change} />
          {:else}
            {elo ?? (house ? 'House bot' : agentId ? 'Unrated' : 'Guest')}
          {/if}
        </dd>
      </div>
    {/each}
    <div>
      <dt>Started</dt>
      <dd><time datetime={startedAt}>{minute(startedAt)}</time></dd>
    </div>
    {#if finishedAt}
      <div>
        <dt>Lasted</dt>
        <dd>{duration((Date.parse(finishedAt) - Date.parse(startedAt)) / 1000)}</dd>
      </div>
    {/if}
  </dl>
  {#if result?.unratedReason}<p>Not rated. {result.unratedReason}</p>{/if}
  {#if snapshot.shareUrl}<CopyLine
      label={move === undefined ? 'Share link' : 'Link to this move'}
      text={snapshot.shareUrl + (move === undefined ? '' : `?move=${move}`)}
    />{/if}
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
  p {
    margin-block: 0.5rem;
    color: var(--muted);
    font-size: 0.875rem;
  }
  dd {
    flex: none;
  }
</style>
