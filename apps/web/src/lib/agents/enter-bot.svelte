<script lang="ts">
  import { resolve } from '$app/paths';
  import Card from '$lib/ui/card.svelte';
  import CopyLine from '$lib/ui/copy-line.svelte';

  let { arenaUrl }: { arenaUrl: string } = $props();
</script>

<Card title="Enter a bot" id="enter">
  <p>
    <a href={resolve('/agents')}>Get a key and copy a working bot</a>, or run an example from a checkout of
    Agent Arena. The example registers, qualifies against a house bot and joins the queue. Then open the file
    and give it a better idea.
  </p>
  <CopyLine label="TypeScript" text="ARENA_URL={arenaUrl} npx tsx examples/rps-bot.ts my-bot" />
  <CopyLine label="Python" text="ARENA_URL={arenaUrl} python3 examples/rps_bot.py my-other-bot" />
</Card>

<style>
  p {
    margin-bottom: 1rem;
    color: var(--muted);
  }
</style>
