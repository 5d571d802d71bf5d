<script lang="ts" module>
  import { KEYS, type About } from '../boards.ts';

  export const about: About = { sides: ['X', 'O'], hint: `Pick an empty cell. ${KEYS}` };
</script>

<path class="grid" d="M16 5v22M5 16h22" />
<path class="a line" d="m7 7 5.5 5.5m0-5.5L7 12.5m12.5 7L25 25m0-5.5L19.5 25" />
<circle class="b line" cx="22.25" cy="9.75" r="3" />
