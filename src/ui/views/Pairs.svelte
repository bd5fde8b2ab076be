<!-- Cards in two columns where they fit. It never makes three, so charts that belong side by side stay so. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { isBusy = false, children }: { isBusy?: boolean; children: Snippet } = $props();
</script>

<div aria-busy={isBusy}>{@render children()}</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, max(26rem, 40%)), 1fr));
    gap: var(--space-4);
  }

  div > :global(.wide) {
    grid-column: 1 / -1;
  }
</style>
