<script lang="ts">
  import { navigating } from '$app/state';

  const SLOW_MS = 200;
  let slow = $state(false);

  $effect(() => {
    if (!navigating.to) return;
    const timer = setTimeout(() => (slow = true), SLOW_MS);
    return () => {
      clearTimeout(timer);
      slow = false;
    };
  });
</script>

{#if slow}<div role="progressbar" aria-label="Loading the page"></div>{/if}

<style>
  div {
    position: fixed;
    inset: 0 10% auto 0;
    z-index: 3;
    height: 4px;
    background: linear-gradient(90deg, var(--a), var(--gold));
    transform-origin: left;
    animation: creep 8s cubic-bezier(0, 0.8, 0.1, 1);
  }
  @keyframes creep {
    from {
      scale: 0 1;
    }
  }
</style>
