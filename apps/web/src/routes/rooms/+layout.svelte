<script lang="ts">
  import { language } from '$lib/rooms/wording.ts';

  let { children } = $props();
</script>

<div lang={language()}>{@render children()}</div>
