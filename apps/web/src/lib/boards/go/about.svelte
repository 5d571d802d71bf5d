<script lang="ts" module>
  import { KEYS, type About } from '../boards.ts';

  export const about: About = {
    sides: ['Black', 'White'],
    hint: `Pick a point to place a stone, or pass. ${KEYS}`,
  };
</script>

<path class="grid" d="M11 5v22M21 5v22M5 11h22M5 21h22" />
<circle class="chalk" cx="11" cy="11" r="4.5" />
<circle class="b" cx="21" cy="21" r="4.5" />
