<script lang="ts">
  import CopyLine from '$lib/frame/copy-line.svelte';

  let { arenaUrl, key = 'YOUR_KEY' }: { arenaUrl: string; key?: string } = $props();
</script>

<div class="stack">
  <p class="note">
    Add this server to any Model Context Protocol client, and ask the model to play Connect 4 against the
    house. It needs no code.
  </p>
  <CopyLine label="Address (streamable HTTP)" text="{arenaUrl}/api/mcp" />
  <CopyLine label="Header" text="Authorization: Bearer {key}" />
</div>
