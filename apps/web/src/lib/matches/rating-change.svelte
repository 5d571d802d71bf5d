<script lang="ts">
  let { before, after }: { before: number; after: number } = $props();
  const change = $derived(after - before);
</script>

<b class:gain={change > 0} class:loss={change < 0}>
  {change > 0 ? '+' : change < 0 ? '−' : '±'}{Math.abs(change)}
</b>

<style>
  .gain {
    color: var(--gain);
  }
  .loss {
    color: var(--loss);
  }
</style>
