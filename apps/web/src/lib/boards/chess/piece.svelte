<script lang="ts">
  import { isWhite } from './position.ts';

  /** Draws the piece with this FEN letter in a box of 100 by 100. */
  let { letter }: { letter: string } = $props();

  const ball = (x: number, y: number, r: number) =>
    `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  const BASE = 'M24 87v-5q0-7 7-7h38q7 0 7 7v5z';
  const SHAPES: Record<string, { parts: string[]; detail?: string }> = {
    p: {
      parts: [
        'M43 50c0 12-4 19-9 26h32c-5-7-9-14-9-26z',
        ball(50, 33, 12),
        'M39 44h22a4 4 0 0 1 0 8H39a4 4 0 0 1 0-8z',
        'M28 87v-5q0-7 7-7h30q7 0 7 7v5z',
      ],
    },
    r: { parts: ['M36 40h28l4 36H32z', 'M28 17h11v8h6v-8h10v8h6v-8h11v17l-7 7H35l-7-7z', BASE] },
    n: {
      parts: [
        'M32 76c0-13 13-18 16-30-5 4-10 4-14 6l-6 6c-5 1-12-4-11-9l13-21 7-6 1-11 10 8c22 1 29 26 23 57z',
        BASE,
      ],
      detail: 'M37 33v1M56 29c7 7 9 19 8 33',
    },
    b: {
      parts: [
        'M42 60c0 7-3 12-7 16h30c-4-4-7-9-7-16z',
        'M50 20C34 32 28 46 39 57h22c11-11 5-25-11-37z',
        ball(50, 16, 5),
        'M37 56h26a4 4 0 0 1 0 8H37a4 4 0 0 1 0-8z',
        BASE,
      ],
      detail: 'M56 35l-7 11',
    },
    q: {
      parts: [
        'M32 76 17 33l18 19 1-29 10 26 4-32 4 32 10-26 1 29 18-19-15 43z',
        ball(17, 31, 4.5) + ball(35, 21, 4.5) + ball(50, 15, 4.5) + ball(65, 21, 4.5) + ball(83, 31, 4.5),
        BASE,
      ],
      detail: 'M36 66q14-4 28 0',
    },
    k: {
      parts: [
        'M46 8h8v7h7v8h-7v18h-8V23h-7v-8h7z',
        'M33 76c-2-11-14-16-14-28 0-14 21-18 31-5 10-13 31-9 31 5 0 12-12 17-14 28z',
        BASE,
      ],
      detail: 'M50 47v12M37 66q13-4 26 0',
    },
  };
  const shape = $derived(SHAPES[letter.toLowerCase()]);
</script>

<g class:black={!isWhite(letter)}>
  {#each shape?.parts ?? [] as d (d)}<path {d} />{/each}
  {#if shape?.detail}<path class="detail" d={shape.detail} />{/if}
</g>

<style>
  g {
    fill: var(--chalk);
    stroke: var(--night);
    stroke-width: 3.2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .detail {
    fill: none;
  }
  .black {
    fill: #2c3250;
  }
  .black .detail {
    stroke: #c3c9dd;
  }
</style>
