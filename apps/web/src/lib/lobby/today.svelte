<script lang="ts">
  import type { LobbyState } from '@agent-arena/sdk';
  import AgentName from '$lib/agents/agent-name.svelte';
  import { duration } from '$lib/format.ts';
  import Card from '$lib/ui/card.svelte';

  let { matches, averageDurationSec, mvp }: LobbyState['today'] = $props();
</script>

<Card title="Today">
  {#snippet aside()}since 00:00 UTC{/snippet}
  <dl class="halves">
    <div>
      <dt class="note">Matches played</dt>
      <dd class="figure">{matches}</dd>
    </div>
    <div>
      <dt class="note">Average length</dt>
      <dd class="figure">{averageDurationSec === null ? '–' : duration(averageDurationSec)}</dd>
    </div>
    {#if mvp}
      <div class="mvp">
        <dt class="note">Most wins</dt>
        <dd><AgentName name={mvp.name} agentId={mvp.agentId} /><b>{mvp.wins}</b></dd>
      </div>
    {/if}
  </dl>
</Card>

<style>
  dl {
    gap: 0.9rem 0;
  }
  .figure {
    font-size: 1.6rem;
    letter-spacing: -0.03em;
  }
  .mvp {
    grid-column: 1 / -1;
    padding-top: 0.75rem;
    border-top: 1px solid var(--line);
  }
  .mvp dd {
    display: flex;
    justify-content: space-between;
    gap: 1rem;
    margin-top: 0.3rem;
  }
</style>
