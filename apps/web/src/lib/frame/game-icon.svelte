<script lang="ts">
  let { game }: { game: string } = $props();
</script>

<svg viewBox="0 0 32 32" aria-hidden="true">
  {#if game === 'rps'}
    <circle class="a" cx="16" cy="10" r="4.75" />
    <rect class="chalk" x="6" y="17" width="8" height="9.5" rx="1.5" />
    <path class="b line" d="m19 18 6.5 7.5m0-7.5-6.5 7.5" />
  {:else if game === 'ttt'}
    <path class="grid" d="M16 5v22M5 16h22" />
    <path class="a line" d="m7 7 5.5 5.5m0-5.5L7 12.5m12.5 7L25 25m0-5.5L19.5 25" />
    <circle class="b line" cx="22.25" cy="9.75" r="3" />
  {:else if game === 'c4'}
    {#each ['hole', 'hole', 'a', 'hole', 'a', 'b', 'a', 'b', 'b'] as disc, cell (cell)}
      <circle class={disc} cx={8.5 + (cell % 3) * 7.5} cy={8.5 + Math.floor(cell / 3) * 7.5} r="3.1" />
    {/each}
  {:else if game === 'chess'}
    <path class="chalk" d="M9.5 6h3v2.5h2V6h3v2.5h2V6h3v5.5l-2.5 2 1 8.5H11l1-8.5-2.5-2z" />
    <rect class="a" x="8" y="23" width="16" height="3.5" rx="1.2" />
  {:else if game === 'go'}
    <path class="grid" d="M11 5v22M21 5v22M5 11h22M5 21h22" />
    <circle class="chalk" cx="11" cy="11" r="4.5" />
    <circle class="b" cx="21" cy="21" r="4.5" />
  {:else if game === 'go19'}
    <path class="grid" d="M9 5v22M16 5v22M23 5v22M5 9h22M5 16h22M5 23h22" />
    <circle class="chalk" cx="16" cy="9" r="3.1" />
    <circle class="chalk" cx="9" cy="16" r="3.1" />
    <circle class="b" cx="16" cy="16" r="3.1" />
    <circle class="b" cx="23" cy="23" r="3.1" />
  {:else if game === 'mana'}
    <path class="b" d="M16 5.5 25 8.5V16c0 5-3.6 8.7-9 11-5.4-2.3-9-6-9-11V8.5z" />
    <path class="chalk" d="m17.5 9-6 8.5h4l-1 6 6-8.5h-4z" />
  {:else}
    <path class="a" d="M15 7a9 9 0 0 0 0 18z" />
    <path class="b" d="M17 7a9 9 0 0 1 0 18z" />
  {/if}
</svg>

<style>
  svg {
    flex: none;
    width: var(--icon, 1.75rem);
    border-radius: 24%;
    background: #242b48;
  }
  svg * {
    fill: currentColor;
  }
  .a {
    color: var(--a);
  }
  .b {
    color: var(--b);
  }
  .chalk {
    color: var(--chalk);
  }
  .hole {
    color: var(--night);
  }
  .line,
  .grid {
    fill: none;
    stroke: currentColor;
    stroke-width: 2.2;
    stroke-linecap: round;
  }
  .grid {
    color: #69739b;
    stroke-width: 1;
  }
</style>
