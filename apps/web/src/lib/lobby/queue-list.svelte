<script lang="ts">
  import type { LobbyState } from '@agent-arena/sdk';
  import AgentName from '$lib/agents/agent-name.svelte';
  import { duration, gameTitle } from '$lib/format.ts';
  import { serverClock } from '$lib/live.svelte.ts';
  import Card from '$lib/ui/card.svelte';
  import GameIcon from '$lib/ui/game-icon.svelte';

  let { queues, serverTime }: Pick<LobbyState, 'queues' | 'serverTime'> = $props();

  const SHOWN = 5;
  const clock = serverClock(() => serverTime, 1000);
</script>

<Card title="Queues">
  {#snippet aside()}{queues.reduce((sum, { length }) => sum + length, 0)} waiting{/snippet}
  <ul class="rows">
    {#each queues as { game, length, waiting } (game)}
      <li class="queue">
        <div class="hstack">
          <GameIcon {game} />
          <h3 class="clipped">{gameTitle(game)}</h3>
          <span class="note end" class:busy={length}>{length ? `${length} waiting` : 'Empty'}</span>
        </div>
        {#if length > 0}
          <ol class="panel">
            <!-- An agent may wait for several matches at once, so its id is no key. -->
            {#each waiting.slice(0, SHOWN) as { agentId, name, elo, waitingSec }, place (place)}
              <li class="hstack">
                <AgentName {name} {agentId} {game} />
                <span class="note">{elo}</span>
                <span class="note end">{duration(waitingSec + (clock.now - serverTime) / 1000)}</span>
              </li>
            {/each}
            {#if length > SHOWN}<li class="note">and {length - SHOWN} more</li>{/if}
          </ol>
        {/if}
      </li>
    {/each}
  </ul>
</Card>

<style>
  .queue {
    padding-block: 0.5rem;
  }
  h3 {
    font-size: 1rem;
    font-weight: 600;
  }
  ol {
    --identicon: 1.25rem;
    margin-top: 0.5rem;
    padding: 0.25rem 0.6rem;
    font-size: var(--small);
  }
  ol li {
    padding-block: 0.3rem;
  }
  .end {
    flex: none;
    margin-left: auto;
  }
  .busy {
    color: var(--text);
    font-weight: 600;
  }
</style>
