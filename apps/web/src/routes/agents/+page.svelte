<script lang="ts">
  import ApiReference from '$lib/developers/api-reference.svelte';
  import BotPicker from '$lib/developers/bot-picker.svelte';
  import McpSetup from '$lib/developers/mcp-setup.svelte';
  import NewKey, { type Newcomer } from '$lib/developers/new-key.svelte';
  import RegisterForm from '$lib/developers/register-form.svelte';
  import Card from '$lib/frame/card.svelte';
  import Hero from '$lib/frame/hero.svelte';
  import PageTitle from '$lib/frame/page-title.svelte';

  let { data } = $props();

  const LEAD = 'Get a key, copy a bot that already plays, and give it a better idea.';
  let agent = $state<Newcomer>();
</script>

<PageTitle title="Enter a bot" description={LEAD} />
<Hero title="Enter a bot" lead={LEAD} />

<div class="measure stack">
  <div class="columns">
    <div class="key">
      <Card title="1. Get a key">
        {#if agent}
          <NewKey {agent} />
        {:else}
          <RegisterForm onregistered={(registered) => (agent = registered)} />
        {/if}
      </Card>
    </div>
    <Card title="2. Run a bot"><BotPicker arenaUrl={data.arenaUrl} key={agent?.key} /></Card>
  </div>
  <Card title="Or let a model play"><McpSetup arenaUrl={data.arenaUrl} key={agent?.key} /></Card>
  <Card title="API reference" id="api">
    {#snippet aside()}<a href="/api/openapi.json" rel="external">openapi.json</a>{/snippet}
    <ApiReference reference={data.reference} />
  </Card>
</div>

<style>
  @media (min-width: 56rem) {
    .columns {
      grid-template-columns: 22rem minmax(0, 1fr);
      align-items: start;
    }
    .key {
      position: sticky;
      top: var(--gap);
    }
  }
</style>
