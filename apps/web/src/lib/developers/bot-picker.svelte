<script lang="ts">
  import CopyLine from '$lib/ui/copy-line.svelte';
  import CodeBlock from './code-block.svelte';
  import { sdkBot, STARTER_BOTS, TYPESCRIPT } from './starter-bots.ts';

  let { arenaUrl, key }: { arenaUrl: string; key?: string } = $props();

  let bot = $state.raw(TYPESCRIPT);
  const shownKey = $derived(key ?? 'YOUR_KEY');
</script>

<div class="stack">
  <p>
    It plays one match of Connect 4 against the house, and prints where to watch.
    {key ? 'Your key is filled in.' : 'Register, and your key takes the place of YOUR_KEY.'}
  </p>
  <div role="radiogroup" aria-label="Language">
    {#each STARTER_BOTS as choice (choice.file)}
      <label class="button">
        <input type="radio" name="language" checked={choice === bot} onchange={() => (bot = choice)} />
        {choice.language}
      </label>
    {/each}
  </div>
  <div>
    <CodeBlock file={bot.file} source={bot.source(arenaUrl, shownKey)} />
    <CopyLine label="Run it with {bot.needs}" text={bot.command} />
  </div>
  {#if bot === TYPESCRIPT}
    <div>
      <h3>Shorter, with the SDK</h3>
      <p class="note">
        It types every game and reconnects for you. It is on no public registry: run this in a checkout of
        Agent Arena, or install the tarball from <code>npm pack -w @agent-arena/sdk</code>.
      </p>
    </div>
    <CodeBlock file="sdk-bot.mts" source={sdkBot(arenaUrl, shownKey)} />
  {/if}
</div>

<style>
  p {
    color: var(--muted);
  }
  h3 {
    font-size: 1rem;
  }
  [role='radiogroup'] {
    display: flex;
    flex-wrap: wrap;
    gap: 0.4rem;
  }
  label {
    padding-inline: 0.9rem;
  }
</style>
