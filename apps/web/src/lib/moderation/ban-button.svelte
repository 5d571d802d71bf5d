<script lang="ts">
  import type { AgentRecord } from '@agent-arena/sdk';
  import type { Moderation } from './moderation.svelte.ts';

  let { moderation, agent }: { moderation: Moderation; agent: AgentRecord } = $props();
  const verb = $derived(agent.ban ? 'Unban' : 'Ban');
</script>

<button
  class="button"
  aria-label="{verb} {agent.name}"
  onclick={() => (agent.ban ? moderation.unban(agent) : moderation.ban(agent))}
>
  {verb}
</button>
