<script lang="ts" module>
  import type { About } from '../boards.ts';

  export const about: About = { rooms: true };
</script>

<circle class="chalk" cx="9" cy="12" r="4" />
<circle class="chalk" cx="23" cy="12" r="4" />
<circle class="a" cx="16" cy="22" r="4" />
