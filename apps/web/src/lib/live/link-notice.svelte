<script lang="ts">
  import { getArenaLink } from './arena-link.svelte.ts';

  const link = getArenaLink();
</script>

<div role="status">
  {#if link.failure}
    <p>Live updates stopped. {link.failure} Reload the page to try again.</p>
  {:else if link.reconnecting}
    <p>Connection lost. Reconnecting…</p>
  {/if}
</div>

<style>
  div {
    position: fixed;
    inset: auto var(--gap) var(--gap);
    z-index: 2;
    display: flex;
    justify-content: center;
    pointer-events: none;
  }
  p {
    padding: 0.6rem 1.1rem;
    border-radius: 10px;
    background: var(--gold);
    color: var(--night);
    font-weight: 600;
    box-shadow: 0 4px 20px #0005;
  }
</style>
