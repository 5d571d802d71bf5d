<script lang="ts">
  const PATHS = {
    attack: 'M15 1v3.2L8.2 11l1.6 1.6-1.2 1.2-2.3-2.3L2.7 15 1 13.3l3.5-3.6-2.3-2.3 1.2-1.2L5 7.8 11.8 1z',
    defense: 'M8 1l6 2v5c0 3.3-2.4 5.7-6 7-3.6-1.3-6-3.7-6-7V3z',
    health: 'M8 14.5 2.2 8.7A3.9 3.9 0 0 1 8 3.5a3.9 3.9 0 0 1 5.8 5.2z',
    None: 'M8 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6z',
    Boost: 'M9.5 1 3 9.2h4.2L6.5 15 13 6.8H8.8z',
    Shield:
      'M8 1a7 7 0 1 0 0 14A7 7 0 0 0 8 1zm0 2a5 5 0 1 1 0 10A5 5 0 0 1 8 3zm0 2.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5z',
    Heal: 'M6 2h4v4h4v4h-4v4H6v-4H2V6h4z',
  };

  let { of }: { of: keyof typeof PATHS } = $props();
</script>

<svg viewBox="0 0 16 16" aria-hidden="true"><path d={PATHS[of]} /></svg>

<style>
  svg {
    flex: none;
    width: 1em;
    height: 1em;
    fill: currentColor;
  }
</style>
