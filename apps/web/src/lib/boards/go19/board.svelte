<script lang="ts">
  import type { BoardProps } from '../boards.ts';
  import GoBoard from '../go/board.svelte';

  let props: BoardProps = $props();
</script>

<GoBoard {...props} />
