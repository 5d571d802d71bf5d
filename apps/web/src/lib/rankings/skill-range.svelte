<script lang="ts">
  import type { Ranking } from '@agent-arena/sdk';

  /** `scale` holds the skills at the two ends of the bar. It is the same in every row. */
  let { skill, scale }: { skill: Ranking['skill']; scale: [number, number] } = $props();

  const [from, to] = $derived(scale);
  const at = (value: number): string => `${(100 * (value - from)) / (to - from)}%`;
  const margin = $derived(2 * skill.sigma);
</script>

<div>
  <span><b>{skill.mu.toFixed(1)}</b> <span class="note">± {margin.toFixed(1)}</span></span>
  <span
    class="bar"
    style:--low={at(skill.mu - margin)}
    style:--high={at(skill.mu + margin)}
    style:--best={at(skill.mu)}
  ></span>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 5.5rem 1fr;
    align-items: center;
    gap: 0.2rem 0.75rem;
    white-space: nowrap;
  }
  b {
    font-weight: 600;
  }
  .bar {
    position: relative;
    height: 10px;
    background: linear-gradient(var(--line) 0 0) center / 100% 2px no-repeat;
  }
  .bar::before,
  .bar::after {
    content: '';
    position: absolute;
    border-radius: 5px;
  }
  .bar::before {
    inset: 1px calc(100% - var(--high)) 1px var(--low);
    background: color-mix(in srgb, var(--b) 45%, var(--card));
  }
  .bar::after {
    inset: 0 auto 0 calc(var(--best) - 5px);
    width: 10px;
    background: var(--b-text);
  }
  @media (max-width: 46rem) {
    div {
      grid-template-columns: 1fr;
    }
    span,
    .note {
      font-size: 0.75rem;
    }
  }
</style>
