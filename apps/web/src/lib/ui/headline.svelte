<script lang="ts">
  import type { Snippet } from 'svelte';

  /** A compact page heading. It replaces `Hero` on pages whose board needs the room. */
  let { title, children }: { title: string; children: Snippet } = $props();
</script>

<header class="container">
  <h1>{title}</h1>
  {@render children()}
</header>

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: space-between;
    gap: 0.5rem 1.5rem;
    padding-top: var(--pad);
  }
  h1 {
    font-size: clamp(1.35rem, 3vw, 1.9rem);
    font-weight: 800;
    overflow-wrap: anywhere;
  }
</style>
