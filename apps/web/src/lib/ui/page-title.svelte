<script lang="ts">
  let { title, description }: { title?: string; description: string } = $props();
  const full = $derived(title ? `${title} · Agent Arena` : 'Agent Arena');
</script>

<svelte:head>
  <title>{full}</title>
  <meta name="description" content={description} />
  <meta property="og:title" content={full} />
  <meta property="og:description" content={description} />
  <meta property="og:site_name" content="Agent Arena" />
  <meta property="og:type" content="website" />
</svelte:head>
