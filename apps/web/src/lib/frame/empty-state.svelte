<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, children }: { title: string; children: Snippet } = $props();
</script>

<div>
  <p><strong>{title}</strong></p>
  <p class="note">{@render children()}</p>
</div>

<style>
  div {
    padding: 1.5rem 1rem;
    border-radius: 10px;
    background: var(--sunken);
    text-align: center;
    text-wrap: balance;
  }
</style>
