<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { BoardProps } from './boards.ts';
  import Countdown from './countdown.svelte';

  interface Props extends Pick<BoardProps, 'clock' | 'withHistory'> {
    children: Snippet;
    caption: Snippet;
    /** The caption is a result. */
    over?: boolean;
    totalSec?: number;
  }

  let { children, caption, over, clock, totalSec, withHistory }: Props = $props();
</script>

<!-- A board takes its sizes from this frame, so the same component fits a tile and a whole page. -->
<div class="frame on-dark">
  <div class="scale">
    {@render children()}
    <div class="hstack caption">
      <!-- Only a match's own page announces changes to screen readers. A lobby would do so constantly. -->
      <p role={withHistory ? 'status' : undefined} class:over>{@render caption()}</p>
      {#if !over && clock?.deadline}
        <Countdown deadline={clock.deadline} serverTime={clock.serverTime} {totalSec} />
      {/if}
    </div>
  </div>
</div>

<style>
  .frame {
    container-type: inline-size;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--slate);
  }
  .scale {
    --inset: clamp(0.75rem, 3.4cqi, 1.5rem);
    font-size: clamp(0.875rem, 2.7cqi, 1.125rem);
  }
  .caption {
    position: relative;
    gap: 1em;
    min-height: 3.1em;
    padding: 0.4em var(--inset);
    background: var(--night);
    font-weight: 600;
    line-height: 1.25;
    overflow-wrap: anywhere;
  }
  p {
    flex: 1;
  }
  .over {
    color: var(--gold);
    font-size: 1.1em;
    text-align: center;
  }
</style>
