<!-- One of a few named ways, in a row like a switch's. -->
<script lang="ts">
  interface Props {
    label: string;
    options: Record<string, { label: string }>;
    value: string;
    onchange: (value: string) => void;
    /** Marks a choice that the user has moved. */
    changed?: boolean;
    description?: string;
  }

  const { label, options, value, onchange, changed = false, description }: Props = $props();
  const id = $props.id();
</script>

<label class:changed>
  {label}
  <select {value} aria-describedby={description && id} onchange={({ currentTarget }) => onchange(currentTarget.value)}>
    {#each Object.entries(options) as [key, option] (key)}<option value={key}>{option.label}</option>{/each}
  </select>
</label>
{#if description}<span {id} hidden>{description}</span>{/if}

<style>
  label {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2);
    font-size: var(--text-sm);
    white-space: nowrap;
  }

  select {
    min-width: 0;
  }

  .changed {
    color: var(--copper);
    font-weight: 650;
  }
</style>
