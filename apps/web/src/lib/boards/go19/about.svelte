<script lang="ts" module>
  export { about } from '../go/about.svelte';
</script>

<path class="grid" d="M9 5v22M16 5v22M23 5v22M5 9h22M5 16h22M5 23h22" />
<circle class="chalk" cx="16" cy="9" r="3.1" />
<circle class="chalk" cx="9" cy="16" r="3.1" />
<circle class="b" cx="16" cy="16" r="3.1" />
<circle class="b" cx="23" cy="23" r="3.1" />
