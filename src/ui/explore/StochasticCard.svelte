<script lang="ts">
  import { stochasticHeadlines, stochasticSheet } from '../../figures/explore/stochastic-sheet';
  import type { StochasticValues } from '../../insight/stochastic';
  import type { Case } from '../../model/case';
  import ChartFrame from '../charts/ChartFrame.svelte';
  import SheetTable from '../charts/SheetTable.svelte';

  const { busCase, values }: { busCase: Case; values: StochasticValues } = $props();
  const sheet = $derived(stochasticSheet(busCase, values));
</script>

<ChartFrame figure={sheet} wide>
  <dl>
    {#each stochasticHeadlines(busCase, values) as { label, value, meaning } (label)}
      <div>
        <dt class="eyebrow">{label}</dt>
        <dd class="value">{value}</dd>
        <dd class="muted">{meaning}</dd>
      </div>
    {/each}
  </dl>
  <SheetTable {sheet} />
</ChartFrame>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 16rem), 1fr));
    gap: var(--space-3);
  }

  div {
    padding: var(--space-3);
    border-radius: var(--radius-sm);
    background: var(--page);
  }

  .value {
    font-size: var(--text-xl);
    font-weight: 650;
  }
</style>
