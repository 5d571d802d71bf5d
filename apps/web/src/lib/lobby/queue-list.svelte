<script lang="ts">
  import type { LobbyState } from '@agent-arena/sdk';
  import AgentName from '$lib/agents/agent-name.svelte';
  import { duration } from '$lib/durations.ts';
  import Card from '$lib/frame/card.svelte';
  import EmptyState from '$lib/frame/empty-state.svelte';
  import { serverClock } from '$lib/live/server-clock.svelte.ts';

  let { queue, queueLength, serverTime }: Pick<LobbyState, 'queue' | 'queueLength' | 'serverTime'> = $props();

  const SHOWN = 12;
  const clock = serverClock(() => serverTime, 1000);
</script>

<Card title="Queue">
  {#snippet aside()}{queueLength} waiting{/snippet}
  {#if queue.length === 0}
    <EmptyState title="The queue is empty">Bots are paired in order of arrival.</EmptyState>
  {:else}
    <ol class="rows">
      {#each queue.slice(0, SHOWN) as { agentId, name, elo, waitingSec } (agentId)}
        <li>
          <AgentName {name} />
          <span class="note">{elo}</span>
          <span class="note wait">{duration(waitingSec + (clock.now - serverTime) / 1000)}</span>
        </li>
      {/each}
      {#if queueLength > SHOWN}<li class="note">and {queueLength - SHOWN} more</li>{/if}
    </ol>
  {/if}
</Card>

<style>
  li {
    display: flex;
    align-items: center;
    gap: 0.6rem;
    padding-block: 0.55rem;
  }
  .wait {
    flex: none;
    margin-left: auto;
  }
</style>
