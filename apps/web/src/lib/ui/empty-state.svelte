<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, children }: { title: string; children: Snippet } = $props();
</script>

<div class="panel">
  <p><strong>{title}</strong></p>
  <p class="note">{@render children()}</p>
</div>

<style>
  div {
    padding: 1.5rem 1rem;
    text-align: center;
    text-wrap: balance;
  }
</style>
