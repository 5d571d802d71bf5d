<script lang="ts">
  import type { Dossier } from '@agent-arena/sdk';
  import EmptyState from '$lib/frame/empty-state.svelte';
  import AgentName from './agent-name.svelte';
  import RecordBar from './record-bar.svelte';

  let { rivals, game }: { rivals: Dossier['headToHead']; game?: string } = $props();
</script>

{#if rivals.length === 0}
  <EmptyState title="No rivals yet">Those it meets in ranked matches appear here.</EmptyState>
{:else}
  <p class="note">Over its last 200 ranked matches.</p>
  <ol>
    {#each rivals as { agentId, name, wins, draws, losses } (agentId)}
      <li>
        <AgentName {name} {agentId} {game} />
        <b aria-hidden="true">{wins}–{draws}–{losses}</b>
        <span class="spoken">won {wins}, drawn {draws}, lost {losses}</span>
        <RecordBar {wins} {draws} {losses} />
      </li>
    {/each}
  </ol>
{/if}

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.45rem 1rem;
    margin-top: 1rem;
  }
</style>
