<script lang="ts">
  import type { Snippet } from 'svelte';

  let {
    title,
    lead,
    children,
    beside,
  }: { title: string; lead: string; children?: Snippet; beside?: Snippet } = $props();

  const TIERS = [0, 1, 2, 3, 4, 5, 6, 7, 8];
</script>

<div class="hero on-dark" class:tall={beside}>
  <div class="container">
    <!-- The drawing is an arena seen from above: rings of seats, half in each side's colour. -->
    <svg viewBox="-600 -300 1200 600" aria-hidden="true">
      <g transform="rotate(-12)">
        <ellipse class="floor" rx="130" ry="58" />
        <ellipse class="floor" rx="36" ry="16" />
        {#each TIERS as tier (tier)}
          {@const [rx, ry] = [165 + tier * 42, 78 + tier * 22]}
          {#each ['side-a', 'side-b'] as side, sweep (side)}
            <path class={side} d="M0 {-ry}A{rx} {ry} 0 0 {sweep} 0 {ry}" opacity={0.8 * 0.72 ** tier} />
          {/each}
        {/each}
      </g>
    </svg>
    <div class="words">
      <h1>{title}</h1>
      <p>{lead}</p>
      {#if children}<div class="actions">{@render children()}</div>{/if}
    </div>
    {#if beside}<div class="beside">{@render beside()}</div>{/if}
  </div>
</div>

<style>
  .hero {
    overflow: hidden;
    background: var(--night);
  }
  .container {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2rem 3rem;
    align-items: center;
    padding-block: clamp(1.5rem, 4vw, 2.75rem) clamp(2rem, 5vw, 3.5rem);
  }
  svg {
    position: absolute;
    top: 50%;
    left: 80%;
    width: 62rem;
    translate: -50% -50%;
    fill: none;
    mask: linear-gradient(transparent 33%, #000 48%);
  }
  .tall svg {
    left: 75%;
    width: 96rem;
    mask: radial-gradient(30% 36%, #000 65%, transparent);
  }
  path {
    stroke: var(--side);
    stroke-width: 6;
    stroke-dasharray: 0 15;
    stroke-linecap: round;
  }
  .floor {
    stroke: var(--gold);
    stroke-width: 1.5;
    opacity: 0.6;
  }
  .words,
  .beside {
    position: relative;
  }
  h1 {
    font-size: clamp(2.1rem, 5vw, 3.25rem);
    font-weight: 800;
    letter-spacing: -0.035em;
    line-height: 1;
    text-wrap: balance;
  }
  .tall h1 {
    font-size: clamp(2.6rem, 6vw, 4.4rem);
  }
  p {
    max-width: 30rem;
    margin-top: 0.9rem;
    color: var(--muted);
    font-size: 1.125rem;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 0.6rem;
    margin-top: 1.5rem;
  }
  .tall .actions {
    margin-top: 1.75rem;
  }
  @media (min-width: 56rem) {
    .tall .container {
      grid-template-columns: minmax(0, 5fr) minmax(0, 6fr);
    }
  }
  @media (max-width: 56rem) {
    svg {
      left: 118%;
      width: 40rem;
      opacity: 0.45;
    }
    .tall svg,
    .floor {
      display: none;
    }
  }
</style>
