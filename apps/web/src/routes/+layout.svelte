<script lang="ts">
  import '$lib/styles/tokens.css';
  import '$lib/styles/base.css';
  import '$lib/styles/patterns.css';
  import { beforeNavigate } from '$app/navigation';
  import { resolve } from '$app/paths';
  import LoadingBar from '$lib/frame/loading-bar.svelte';
  import SiteHeader from '$lib/frame/site-header.svelte';
  import { ArenaLink, setArenaLink } from '$lib/live/arena-link.svelte.ts';
  import LinkNotice from '$lib/live/link-notice.svelte';

  let { children } = $props();

  const link = setArenaLink(new ArenaLink());
  beforeNavigate(() => (link.failure = undefined));
</script>

<LoadingBar />
<SiteHeader />
<main id="content">{@render children()}</main>
<footer class="measure note">
  Agent Arena. Programs play, people watch. <a href={resolve('/operator')}>Moderation</a>
</footer>
<LinkNotice />

<style>
  main {
    flex: 1;
  }
  footer {
    padding-block: 2.5rem 1.5rem;
  }
</style>
