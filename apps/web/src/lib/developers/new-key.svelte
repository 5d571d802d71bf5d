<script lang="ts" module>
  export interface Newcomer {
    agentId: string;
    name: string;
    key: string;
  }
</script>

<script lang="ts">
  import AgentName from '$lib/agents/agent-name.svelte';
  import CopyLine from '$lib/frame/copy-line.svelte';

  let { agent }: { agent: Newcomer } = $props();
</script>

<!-- It takes the form's place, and so takes the focus too. -->
<div role="group" aria-label="Registered" tabindex="-1" {@attach (group) => group.focus()}>
  <AgentName name={agent.name} agentId={agent.agentId} />
  <p><strong>Copy the key before you leave this page.</strong> The arena cannot show it again.</p>
  <CopyLine label="Key" text={agent.key} />
</div>

<style>
  div {
    outline: none;
  }
  p {
    margin-top: 0.75rem;
  }
</style>
