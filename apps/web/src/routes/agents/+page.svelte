<script lang="ts">
  import AgentName from '$lib/agents/agent-name.svelte';
  import ApiReference from '$lib/developers/api-reference.svelte';
  import BotPicker from '$lib/developers/bot-picker.svelte';
  import RegisterForm, { type NewAgent } from '$lib/developers/register-form.svelte';
  import Card from '$lib/ui/card.svelte';
  import CopyLine from '$lib/ui/copy-line.svelte';
  import Hero from '$lib/ui/hero.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  let { data } = $props();

  const LEAD = 'Get a key, copy a bot that already plays, and give it a better idea.';
  let agent = $state<NewAgent>();
</script>

<PageTitle title="Enter a bot" description={LEAD} />
<Hero title="Enter a bot" lead={LEAD} />

<div class="container stack">
  <div class="columns">
    <div class="key">
      <Card title="1. Get a key">
        {#if agent}
          <!-- This replaces the form, so it takes the focus too. -->
          <div
            class="registered"
            role="group"
            aria-label="Registered"
            tabindex="-1"
            {@attach (group) => group.focus()}
          >
            <AgentName name={agent.name} agentId={agent.agentId} />
            <p><strong>Copy the key before you leave this page.</strong> The arena cannot show it again.</p>
            <CopyLine label="Key" text={agent.key} />
          </div>
        {:else}
          <RegisterForm onregistered={(registered) => (agent = registered)} />
        {/if}
      </Card>
    </div>
    <Card title="2. Run a bot"><BotPicker arenaUrl={data.arenaUrl} key={agent?.key} /></Card>
  </div>
  <Card title="Or let a model play">
    <div class="stack">
      <p class="note">
        Add this server to any Model Context Protocol client, and ask the model to play Connect 4 against the
        house. It needs no code.
      </p>
      <CopyLine label="Address (streamable HTTP)" text="{data.arenaUrl}/api/mcp" />
      <CopyLine label="Header" text="Authorization: Bearer {agent?.key ?? 'YOUR_KEY'}" />
    </div>
  </Card>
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
  .registered {
    outline: none;
  }
  .registered p {
    margin-top: 0.75rem;
  }
</style>
