<script lang="ts">
  import type { Snippet } from 'svelte';

  let { children, caption }: { children: Snippet; caption: Snippet } = $props();
</script>

<!-- Boards size themselves by the stage, so one component serves as a tile and as a page. -->
<div class="stage on-dark">
  <div class="scale">
    {@render children()}
    <div class="caption">{@render caption()}</div>
  </div>
</div>

<style>
  .stage {
    container-type: inline-size;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--stage);
  }
  .scale {
    --inset: clamp(0.75rem, 3.4cqi, 1.5rem);
    font-size: clamp(0.875rem, 2.7cqi, 1.125rem);
  }
  .caption {
    position: relative;
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 1em;
    min-height: 3.1em;
    padding: 0.4em var(--inset);
    background: var(--night);
    font-weight: 600;
    line-height: 1.25;
    overflow-wrap: anywhere;
  }
</style>
