<script lang="ts" module>
  import { KEYS, type About } from '../boards.ts';

  export const about: About = { sides: ['Orange', 'Blue'], hint: `Pick a column to drop a disc. ${KEYS}` };
</script>

{#each ['hole', 'hole', 'a', 'hole', 'a', 'b', 'a', 'b', 'b'] as disc, cell (cell)}
  <circle class={disc} cx={8.5 + (cell % 3) * 7.5} cy={8.5 + Math.floor(cell / 3) * 7.5} r="3.1" />
{/each}
