<script lang="ts">
  import { replayDuties } from '../../../analysis/duties';
  import { planVoltages } from '../../../analysis/grid-study';
  import { dutyGantt } from '../../../figures/buses/duty-gantt';
  import { energyScope } from '../../../figures/energy/power';
  import { storageFigure } from '../../../figures/energy/pv-and-storage';
  import { feederDiagram } from '../../../figures/grid/feeder-diagram';
  import { voltageHeatmap } from '../../../figures/grid/heatmap';
  import type { Span } from '../../../figures/kit/figure';
  import { selectedId } from '../../../figures/names';
  import { costFigure, costSheet } from '../../../figures/plan/costs';

  import Chart from '../../charts/Chart.svelte';
  import InTurn from '../../charts/InTurn.svelte';
  import SheetTable from '../../charts/SheetTable.svelte';
  import { view, type Solved } from '../../state';
  import LinkedChart from '../LinkedChart.svelte';
  import NotBuilt from '../NotBuilt.svelte';
  import Pairs from '../Pairs.svelte';
  import Pending from '../Pending.svelte';
  import { Sliced } from '../sliced.svelte';
  import BuildCard from './BuildCard.svelte';
  import MapCard from './MapCard.svelte';
  import Question from './Question.svelte';

  const { busCase, plan }: Solved = $props();
  const duties = $derived(replayDuties(busCase, plan));
  const voltages = new Sliced(() => planVoltages(busCase, plan, view.scenario));
  let span = $state.raw<Span>();
</script>

<Question />
<Pairs isBusy={voltages.isBusy}>
  <InTurn><MapCard {busCase} {plan} {duties} /></InTurn>
  <InTurn><BuildCard {busCase} {plan} /></InTurn>
  {#if voltages.current}
    {@const { current } = voltages}
    <LinkedChart figure={feederDiagram(current, current[current.busCase.grid.model], view.selection)} />
  {:else}
    <Pending />
  {/if}
  <InTurn>
    <Chart figure={costFigure(busCase, plan)} keyless><SheetTable sheet={costSheet(busCase, plan)} /></Chart>
  </InTurn>
  {#if duties.length}
    <InTurn>
      <LinkedChart figure={dutyGantt(busCase, duties, view.selection)} {span} onspan={(to) => (span = to)} wide />
    </InTurn>
  {/if}
  {#if voltages.current}
    {@const { current } = voltages}
    {@const scope = energyScope(current.busCase, current.scenario, current.sites, selectedId(view.selection, 'site'))}
    {@const storage = storageFigure(scope)}
    <LinkedChart figure={voltageHeatmap(current, current[current.busCase.grid.model], { selected: view.selection })} />
    {#if storage}<LinkedChart figure={storage} />{:else}<NotBuilt thing="storage" {scope} />{/if}
  {/if}
</Pairs>
