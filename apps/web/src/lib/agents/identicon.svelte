<script lang="ts">
  let { name }: { name: string } = $props();

  // Fifteen bits of the name's FNV-1a hash fill a mirrored grid, so a name always gets the same icon.
  const bits = $derived(
    [...name].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 16777619) >>> 0, 2166136261),
  );
  const cells = $derived(
    Array.from({ length: 25 }, (_, cell) => {
      const [x, y] = [cell % 5, Math.floor(cell / 5)];
      const filled = (x === 2 && y === 2) || (bits >>> (9 + y * 3 + Math.min(x, 4 - x))) & 1;
      return filled ? `M${x + 2} ${y + 2}h1v1h-1z` : '';
    }).join(''),
  );
</script>

<svg viewBox="0 0 9 9" aria-hidden="true" style:--own="hsl({bits % 360} 62% 76%)"><path d={cells} /></svg>

<style>
  svg {
    flex: none;
    width: var(--identicon, 1.6875rem);
    border-radius: 26%;
    background: var(--side, var(--own));
    fill: var(--night);
  }
</style>
