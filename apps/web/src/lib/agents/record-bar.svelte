<script lang="ts">
  let { wins, draws, losses }: { wins: number; draws: number; losses: number } = $props();
</script>

<div aria-hidden="true">
  {#if wins}<i class="won" style:flex={wins}></i>{/if}
  {#if draws}<i style:flex={draws}></i>{/if}
  {#if losses}<i class="lost" style:flex={losses}></i>{/if}
</div>

<style>
  div {
    display: flex;
    grid-column: 1 / -1;
    gap: 2px;
  }
  i {
    height: 6px;
    border-radius: 3px;
    background: var(--line);
  }
  .won {
    background: var(--b);
  }
  .lost {
    background: var(--a);
  }
</style>
