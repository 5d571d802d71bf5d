<script lang="ts">
  import Emblem from './emblem.svelte';

  let { name }: { name: string } = $props();
</script>

<span class="agent"><Emblem {name} /><span class="clipped" title={name}>{name}</span></span>

<style>
  .agent {
    display: flex;
    align-items: center;
    gap: 0.6rem;
    min-width: 0;
    font-weight: 600;
  }
</style>
