<script lang="ts">
  import { sideClass } from '../boards.ts';
  import HandIcon from './hand-icon.svelte';
  import type { Pose } from './labels.ts';

  let { poses }: { poses: Pose[] } = $props();
</script>

<div class="hands">
  {#each poses as { hand, stance, label }, side (side)}
    <div class="hand {sideClass(side)} {stance}">
      <div class="facing"><div class="arm"><HandIcon {hand} arm sealed={stance === 'sealed'} /></div></div>
      <p>{label}</p>
    </div>
  {/each}
</div>

<style>
  .hands {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 5cqi;
    padding: 2cqi 0 3cqi;
    background:
      radial-gradient(
        circle,
        transparent 15cqi,
        var(--line) 0 calc(15cqi + 1px),
        transparent calc(15cqi + 2px)
      ),
      radial-gradient(40% 50%, #ffffff14, transparent);
  }
  .hand {
    display: grid;
    justify-items: end;
  }
  .side-b {
    justify-items: start;
  }
  .facing,
  p {
    width: 36cqi;
  }
  .side-b .facing {
    scale: -1 1;
  }
  .arm {
    transform-origin: -60% 50%;
    transition:
      translate 0.3s var(--spring),
      filter 0.3s;
  }
  .thinking .arm {
    animation: pump 0.6s ease-in-out infinite alternate;
  }
  .won .arm {
    translate: 2cqi;
  }
  .lost .arm {
    translate: -2cqi;
    filter: brightness(0.72);
  }
  .absent .arm {
    translate: -6cqi;
    filter: brightness(0.5) saturate(0.4);
  }
  p {
    color: var(--muted);
    font-size: 0.9em;
    font-weight: 600;
    text-align: center;
    white-space: nowrap;
  }
  .won p {
    color: var(--gold);
  }
  @keyframes pump {
    to {
      rotate: -4deg;
    }
  }
</style>
