<script lang="ts" generics="Value extends string | number">
  interface Props {
    legend: string;
    options: { value: Value; label: string }[];
    value: Value;
    /** The minimum width of an option. */
    width?: string;
  }

  let { legend, options, value = $bindable(), width = '4.5rem' }: Props = $props();
  const name = $props.id();
</script>

<fieldset>
  <legend class="note">{legend}</legend>
  <div style:--width={width}>
    {#each options as option (option.value)}
      <label class="button">
        <input type="radio" {name} value={option.value} bind:group={value} />{option.label}
      </label>
    {/each}
  </div>
</fieldset>

<style>
  legend {
    padding: 0 0 0.35rem;
  }
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(var(--width), 1fr));
    gap: 0.5rem;
  }
  label {
    padding-inline: 0.4rem;
    font-size: 0.9375rem;
    line-height: 1.15;
    text-align: center;
  }
</style>
