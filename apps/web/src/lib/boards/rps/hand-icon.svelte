<script lang="ts">
  import type { Hand } from '@agent-arena/sdk';

  /** `arm` adds a sleeve that runs out of the picture, and `sealed` draws a padlock on the fist. */
  let { hand, arm = false, sealed = false }: { hand: Hand; arm?: boolean; sealed?: boolean } = $props();

  const FINGERS = [
    { y: 99, length: 60, curl: 34, PAPER: 11, SCISSORS: null },
    { y: 79, length: 74, curl: 42, PAPER: 3, SCISSORS: null },
    { y: 59, length: 82, curl: 46, PAPER: -3, SCISSORS: 7 },
    { y: 39, length: 74, curl: 42, PAPER: -10, SCISSORS: -17 },
  ];
</script>

<svg viewBox={arm ? '0 0 190 150' : '14 0 176 140'} class:arm aria-hidden="true">
  {#if arm}<path class="sleeve" d="M-300 55H24v48H-300z" />{/if}
  {#each FINGERS as finger (finger.y)}
    {@const angle = hand === 'ROCK' ? null : finger[hand]}
    <rect
      class="joint"
      x="100"
      y={finger.y}
      width={finger.length}
      height="20"
      rx="10"
      style:transform-origin="110px {finger.y + 10}px"
      style:transform="translateX({angle === null ? -finger.curl : 0}px) rotate({angle ?? 0}deg)"
    />
  {/each}
  <path class="palm" d="M108 40H78C58 40 52 52 40 55v48c12 3 18 15 38 15h30z" />
  <path d="M108 39H78C58 39 52 52 40 55v48c12 3 18 16 38 16h30" fill="none" />
  <path class="joint thumb" class:raised={hand === 'PAPER'} d="M77 39h35a11 11 0 0 1 0 22H82" />
  <rect class="cuff" x="20" y="46" width="24" height="66" rx="8" />
  {#if sealed}
    <g class="seal">
      <circle cx="80" cy="92" r="19" />
      <path d="M74 90v-4a6 6 0 0 1 12 0v4" />
      <rect x="72" y="91" width="16" height="10" rx="1.5" />
    </g>
  {/if}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    overflow: visible;
    fill: var(--chalk);
    stroke: var(--night);
    stroke-width: 7;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .arm {
    stroke-width: 3.5;
  }
  .palm {
    stroke: none;
  }
  .sleeve {
    fill: color-mix(in srgb, var(--side) 72%, var(--night));
  }
  .cuff {
    fill: var(--side);
  }
  .joint {
    transition: transform 0.3s var(--spring);
  }
  .thumb {
    transform: rotate(24deg);
    transform-origin: 74px 39px;
  }
  .raised {
    transform: translate(-11px, 3px) rotate(-40deg);
  }
  .seal {
    fill: var(--gold);
    stroke-width: 3;
    transform-origin: 80px 92px;
    animation: stamp 0.25s ease-out;
  }
  .seal rect {
    fill: var(--night);
  }
  @keyframes stamp {
    from {
      opacity: 0;
      transform: scale(1.8);
    }
  }
</style>
