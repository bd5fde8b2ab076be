<script lang="ts">
  import { replayDuties } from '../../../analysis/duties';
  import { batteryDuties, batteryFigure, busInFocus, depotFigure } from '../../../figures/buses/battery';
  import { chargerGantt } from '../../../figures/buses/charger-gantt';
  import { dutyGantt } from '../../../figures/buses/duty-gantt';
  import type { Span } from '../../../figures/kit/figure';
  import { busName } from '../../../figures/names';
  import { mergeWarnings } from '../../../model/blocks';
  import OperatorFleet from '../../import/OperatorFleet.svelte';
  import { view, type Solved } from '../../state';
  import LinkedChart from '../LinkedChart.svelte';
  import Pairs from '../Pairs.svelte';

  const { busCase, plan }: Solved = $props();
  const duties = $derived(replayDuties(busCase, plan));
  const electric = $derived(batteryDuties(duties));
  const inFocus = $derived(busInFocus(electric, view.selection));
  /** The three charts over time zoom together. */
  let span = $state.raw<Span>();
  const onspan = (to: Span) => (span = to);
</script>

{#if duties.length}
  <OperatorFleet {busCase} {plan} />
  {#each mergeWarnings(busCase) as warning (warning)}<p class="notice warning">{warning}</p>{/each}
  <Pairs>
    <LinkedChart figure={dutyGantt(busCase, duties, view.selection)} {span} {onspan} wide />
    {#if electric.length}
      <LinkedChart figure={batteryFigure(busCase, electric, inFocus)} {span} {onspan}>
        {#snippet controls()}
          <select
            aria-label="Bus to show"
            value={inFocus.id}
            onchange={({ currentTarget }) => (view.selection = { kind: 'bus', id: currentTarget.value })}
          >
            {#each electric as { id }, index (index)}<option value={id}>{busName(id)}</option>{/each}
          </select>
        {/snippet}
      </LinkedChart>
      <LinkedChart figure={depotFigure(busCase, electric, view.selection)} />
      <LinkedChart figure={chargerGantt(busCase, plan, duties, view.selection)} {span} {onspan} wide />
    {/if}
  </Pairs>
{:else}
  <p class="notice">No bus runs in this plan.</p>
{/if}

<style>
  .warning {
    margin-bottom: var(--space-4);
    font-size: var(--text-sm);
  }
</style>
