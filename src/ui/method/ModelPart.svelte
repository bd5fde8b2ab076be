<script lang="ts">
  import ChartFrame from '../charts/ChartFrame.svelte';
  import SheetTable from '../charts/SheetTable.svelte';
  import type { Solved } from '../state';
  import { modelSizesSheet } from '../../figures/method/model-sizes';
  import { recordFor } from './record';
  import Unrecorded from './Unrecorded.svelte';

  const { busCase }: Solved = $props();
  const models = $derived(recordFor(busCase)?.models ?? []);
  const sheet = $derived(modelSizesSheet(models));
</script>

<p class="lead-in">
  Busbar solves the problem of Najafi et al. (2025), <cite>Transportation Research Part D</cite> 141, 104664. The numbers
  in brackets are those of its equations, so that you can read the two side by side. The parts headed “Beyond the paper” are
  Busbar's own additions, which a case may use or leave out.
</p>

<ChartFrame figure={sheet}>
  <SheetTable {sheet} />
  {#if !models.length}<Unrecorded />{/if}
</ChartFrame>

<!-- The typesetter is large, and only this part needs it. -->
{#await import('./Equations.svelte')}
  <p class="muted" aria-busy="true">Typesetting…</p>
{:then { default: Equations }}
  <Equations />
{:catch}
  <p class="notice error" role="alert">The equations could not be loaded. Check the network, and reload.</p>
{/await}
