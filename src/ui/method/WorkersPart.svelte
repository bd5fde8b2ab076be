<script lang="ts">
  import { highest } from '../../analysis/series';
  import Chart from '../charts/Chart.svelte';
  import type { Solved } from '../state';
  import Pairs from '../views/Pairs.svelte';
  import Term from '../widgets/Term.svelte';
  import { recordFor } from './record';
  import { cutSourcesFigure, progressFigure, timelineFigure } from '../../figures/method/solve-figures';
  import Unrecorded from './Unrecorded.svelte';

  const { busCase }: Solved = $props();
  const record = $derived(recordFor(busCase));
</script>

<p class="lead-in">
  A search proposes <Term name="duty">duties</Term>, the decomposition chooses what to build for them, and its prices
  steer the next search. The best is refined step by step and audited, while another worker proves a
  <Term name="lower bound">lower bound</Term>. Move a slider to watch it live.
</p>

<Pairs>
  {#if record?.spans.length}
    {@const endMs = highest(record.spans.map((span) => span.endMs)).value}
    <Chart figure={timelineFigure(record.spans)} wide />
    {#if record.bounds.length}<Chart figure={progressFigure(record.busCase, record.bounds, endMs)} />{/if}
    {#if record.iterations.length}<Chart figure={cutSourcesFigure(record.iterations)} />{/if}
  {:else}
    <Unrecorded />
  {/if}
</Pairs>
