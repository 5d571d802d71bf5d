<script lang="ts">
  import type { League } from '@agent-arena/sdk';

  let { league }: { league: League } = $props();
</script>

<div class="rows">
  {#each league.refusals as { role, name, reason, count }, index (index)}
    <p>
      <b>{name ?? 'No name'}</b>
      <span class="note">{role}{count > 1 ? `, ${count} times` : ''}</span><br />
      {reason}
    </p>
  {/each}
</div>

<style>
  p {
    margin: 0;
    padding: 0.55rem 0;
    font-size: var(--small);
    overflow-wrap: anywhere;
  }
</style>
