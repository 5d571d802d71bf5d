<script lang="ts">
  import { serverClock } from '$lib/live.svelte.ts';

  /** `totalSec` is the phase's full time. If it is given, a bar shows how much of it is left. */
  let { deadline, serverTime, totalSec }: { deadline: string; serverTime: number; totalSec?: number } =
    $props();

  const clock = serverClock(() => serverTime, 100);
  const leftSec = $derived(Math.max(0, (Date.parse(deadline) - clock.now) / 1000));
  const whole = $derived(Math.ceil(leftSec));
</script>

<span role="timer" aria-label="Time left">
  {Math.floor(whole / 60)}:{String(whole % 60).padStart(2, '0')}
</span>
{#if totalSec}<span class="bar" style:scale="{Math.min(1, leftSec / totalSec)} 1"></span>{/if}

<style>
  [role='timer'] {
    flex: none;
    color: var(--gold);
    font-size: 1.2em;
    font-weight: 700;
  }
  .bar {
    position: absolute;
    inset: 0 0 auto;
    height: 2px;
    background: var(--gold);
    transform-origin: left;
    transition: scale 0.1s linear;
  }
  @media (prefers-reduced-motion: reduce) {
    .bar {
      display: none;
    }
  }
</style>
