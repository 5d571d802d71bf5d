<script lang="ts">
  import { LETTERS, marginOf, starsOf, type Point } from './points.ts';

  /** `preview` is the stone that the user is about to place. */
  let { size, points, last, preview }: { size: number; points: Point[]; last?: string; preview?: Point } =
    $props();

  const id = $props.id();
  const edge = $derived(50 + 100 * marginOf(size));
  const span = $derived((size - 1) * 100);
  const width = $derived(span + 2 * edge);
  const labelAt = $derived(50 + 45 * marginOf(size));
  const lines = $derived(Array.from({ length: size }, (_, line) => line));
  const stones = $derived(points.filter(({ mark }) => mark !== '.'));
  const names = (colour: string) =>
    stones.flatMap(({ mark, name }) => (mark === colour ? name : [])).join(' ') || 'none';
  const GRAIN = [4, 9, 12, 21, 27, 30, 39, 46, 49, 58, 66, 69, 77, 85, 88, 95];
</script>

<svg
  viewBox="{-edge} {-edge} {width} {width}"
  role="img"
  aria-label="Go board. Black: {names('X')}. White: {names('O')}."
>
  <defs>
    <linearGradient id="{id}-wood" x2="1" y2="1">
      <stop stop-color="#ecc583" /><stop offset="1" stop-color="#d6a458" />
    </linearGradient>
    <radialGradient id="{id}-X" cx="0.35" cy="0.3">
      <stop stop-color="#565b6b" /><stop offset="1" stop-color="#14161f" />
    </radialGradient>
    <radialGradient id="{id}-O" cx="0.35" cy="0.3" r="0.75">
      <stop offset="0.3" stop-color="#fff" /><stop offset="1" stop-color="#d5d1c6" />
    </radialGradient>
  </defs>
  <g transform="translate({-edge} {-edge}) scale({width / 100})">
    <rect width="100" height="100" fill="url(#{id}-wood)" />
    {#each GRAIN as x (x)}<path
        class="grain"
        d="M{x} 0q{(x % 5) - 2} 30 0 55t{(x % 3) - 1} 45"
        stroke-width={0.2 + (x % 4) * 0.3}
      />{/each}
  </g>
  <g class="ink" font-size={width / 42}>
    <path d={lines.map((line) => `M0 ${line * 100}h${span}M${line * 100} 0v${span}`).join('')} />
    {#each starsOf(size) as [row, column], star (star)}<circle
        cx={column * 100}
        cy={row * 100}
        r={5 + size / 3}
      />{/each}
    {#each lines as line (line)}
      <text x={line * 100} y={span + labelAt}>{LETTERS[line]}</text>
      <text x={-labelAt} y={line * 100}>{size - line}</text>
    {/each}
  </g>
  {#each stones as { name, row, column, mark } (name)}
    <g transform="translate({column * 100} {row * 100})">
      <circle cx="3" cy="5" r="47" fill="#3a220855" />
      <circle r="47" fill="url(#{id}-{mark})" class:placed={name === last} />
      {#if name === last}<circle
          r="22"
          class="last"
          stroke={mark === 'X' ? 'var(--gold)' : 'var(--night)'}
        />{/if}
    </g>
  {/each}
  {#if preview}<circle
      cx={preview.column * 100}
      cy={preview.row * 100}
      r="47"
      fill="url(#{id}-{preview.mark})"
      opacity="0.55"
    />{/if}
</svg>

<style>
  svg {
    border-radius: 8px;
  }
  .grain {
    fill: none;
    stroke: #8a541412;
  }
  .ink {
    fill: #4a3010;
    font-weight: 600;
    text-anchor: middle;
  }
  .ink path {
    stroke: #4a3010bb;
    vector-effect: non-scaling-stroke;
  }
  text {
    dominant-baseline: central;
  }
  .last {
    fill: none;
    stroke-width: 8;
  }
  .placed {
    animation: place 0.18s ease-out;
  }
  @keyframes place {
    from {
      opacity: 0;
      scale: 1.35;
    }
  }
</style>
