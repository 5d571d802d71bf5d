<script lang="ts">
  import type { AgentFile } from '@agent-arena/sdk';
  import type { Docket } from './docket.svelte.ts';

  let { docket, agent }: { docket: Docket; agent: AgentFile } = $props();
  const verb = $derived(agent.ban ? 'Unban' : 'Ban');
</script>

<button
  class="button"
  aria-label="{verb} {agent.name}"
  onclick={() => (agent.ban ? docket.unban(agent) : docket.ban(agent))}
>
  {verb}
</button>
