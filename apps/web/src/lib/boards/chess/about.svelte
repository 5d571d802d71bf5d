<script lang="ts" module>
  import { KEYS, type About } from '../boards.ts';

  export const about: About = { sides: ['White', 'Black'], hint: `Pick a piece, then its square. ${KEYS}` };
</script>

<path class="chalk" d="M9.5 6h3v2.5h2V6h3v2.5h2V6h3v5.5l-2.5 2 1 8.5H11l1-8.5-2.5-2z" />
<rect class="a" x="8" y="23" width="16" height="3.5" rx="1.2" />
