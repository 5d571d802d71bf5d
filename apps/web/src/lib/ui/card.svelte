<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, id, aside, children }: { title: string; id?: string; aside?: Snippet; children: Snippet } =
    $props();
  const heading = $props.id();
</script>

<section class="surface" {id} aria-labelledby={heading}>
  <header>
    <h2 id={heading}>{title}</h2>
    {#if aside}<span class="note">{@render aside()}</span>{/if}
  </header>
  {@render children()}
</section>

<style>
  section {
    padding: var(--pad);
  }
  header {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 1rem;
    margin-bottom: 0.9rem;
  }
</style>
