<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import Hero from '$lib/ui/hero.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  const missing = $derived(page.status === 404);
  const title = $derived(missing ? 'Not found' : 'That did not load');
  const message = $derived(page.error?.message ?? '');
</script>

<PageTitle {title} description={message} />
<Hero {title} lead={message}>
  <a class="button primary" href={resolve('/lobby')}>Go to the lobby</a>
  {#if !missing}<button class="button" onclick={() => location.reload()}>Try again</button>{/if}
</Hero>
