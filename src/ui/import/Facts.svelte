<!-- The few numbers that say what an import would give. -->
<script lang="ts">
  const { facts }: { facts: [label: string, value: string][] } = $props();
</script>

<dl>
  {#each facts as [label, value] (label)}
    <div>
      <dt class="muted">{label}</dt>
      <dd>{value}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(7rem, 1fr));
    gap: var(--space-2) var(--space-4);
    padding: var(--space-2) var(--space-4);
    border-radius: var(--radius-sm);
    background: var(--surface-sunken);
  }

  dd {
    font-size: var(--text-lg);
    font-variant-numeric: tabular-nums;
    font-weight: 650;
    overflow-wrap: anywhere;
  }
</style>
