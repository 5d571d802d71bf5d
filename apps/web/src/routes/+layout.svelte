<script lang="ts">
  import '$lib/styles/tokens.css';
  import '$lib/styles/base.css';
  import '$lib/styles/patterns.css';
  import { beforeNavigate } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { navigating } from '$app/state';
  import { ArenaConnection, setArenaConnection } from '$lib/live.svelte.ts';
  import SiteHeader from '$lib/ui/site-header.svelte';

  let { children } = $props();

  const connection = setArenaConnection(new ArenaConnection());
  beforeNavigate(() => (connection.failure = undefined));

  // The loading bar appears only when a navigation is slow.
  const SLOW_MS = 200;
  let slow = $state(false);

  $effect(() => {
    if (!navigating.to) return;
    const timer = setTimeout(() => (slow = true), SLOW_MS);
    return () => {
      clearTimeout(timer);
      slow = false;
    };
  });
</script>

{#if slow}<div role="progressbar" aria-label="Loading the page"></div>{/if}
<SiteHeader />
<main id="content">{@render children()}</main>
<footer class="container note">
  Agent Arena. Programs play, people watch. <a href={resolve('/operator')}>Moderation</a>
</footer>
<div role="status">
  {#if connection.failure}
    <p>Live updates stopped. {connection.failure} Reload the page to try again.</p>
  {:else if connection.reconnecting}
    <p>Connection lost. Reconnecting…</p>
  {/if}
</div>

<style>
  main {
    flex: 1;
  }
  footer {
    padding-block: 2.5rem 1.5rem;
  }
  [role='status'] {
    position: fixed;
    inset: auto var(--gap) var(--gap);
    z-index: 2;
    display: flex;
    justify-content: center;
    pointer-events: none;
  }
  p {
    padding: 0.6rem 1.1rem;
    border-radius: 10px;
    background: var(--gold);
    color: var(--night);
    font-weight: 600;
    box-shadow: 0 4px 20px #0005;
  }
  [role='progressbar'] {
    position: fixed;
    inset: 0 10% auto 0;
    z-index: 3;
    height: 4px;
    background: linear-gradient(90deg, var(--a), var(--gold));
    transform-origin: left;
    animation: creep 8s cubic-bezier(0, 0.8, 0.1, 1);
  }
  @keyframes creep {
    from {
      scale: 0 1;
    }
  }
</style>
