<script lang="ts">
  import type { League } from '@agent-arena/sdk';

  let { league }: { league: League } = $props();
</script>

<div class="rows">
  {#each league.reports as { playerId, findings } (playerId)}
    <details>
      <summary>
        <b>{playerId} {league.standings.find(({ id }) => id === playerId)?.name}</b>
        <span class="note">{findings.length} to fix</span>
      </summary>
      <ul>
        {#each findings as { message, subject, found, expected, count } (message + subject)}
          <li>
            <code>{message}</code>: <b>{subject}</b>
            {expected}.
            <span class="note">Found {found}{count > 1 ? `, ${count} times` : ''}.</span>
          </li>
        {/each}
      </ul>
    </details>
  {:else}
    <p class="note">No player has departed from the protocol.</p>
  {/each}
</div>

<style>
  summary {
    padding: 0.55rem 0;
  }
  ul {
    margin: 0 0 0.75rem;
    padding-left: 1.1rem;
    font-size: var(--small);
    overflow-wrap: anywhere;
  }
  li + li {
    margin-top: 0.35rem;
  }
</style>
