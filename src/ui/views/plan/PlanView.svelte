<script lang="ts">
  import { tick } from 'svelte';
  import { replayDuties } from '../../../analysis/duties';
  import { planVoltages } from '../../../analysis/grid-study';
  import { feederDiagram } from '../../../figures/grid/feeder-diagram';
  import { fullNote } from '../../../figures/kit/figure';
  import { groundOf } from '../../../figures/map/ground';
  import { networkMap } from '../../../figures/map/network-map';
  import { selectedId } from '../../../figures/names';
  import { costFigure, costSheet } from '../../../figures/plan/costs';
  import { PAPER_EXAMPLES, paperSheet } from '../../../figures/plan/paper-sheet';
  import { yearFigure } from '../../../figures/plan/year';
  import { placeInYear } from '../../../model/days';
  import Chart from '../../charts/Chart.svelte';
  import ChartFrame from '../../charts/ChartFrame.svelte';
  import InTurn from '../../charts/InTurn.svelte';
  import SheetTable from '../../charts/SheetTable.svelte';
  import MapKey from '../../map/MapKey.svelte';
  import MapLayout from '../../map/MapLayout.svelte';
  import PlaceCard from '../../map/PlaceCard.svelte';
  import TownMap from '../../map/TownMap.svelte';
  import { view, workbench, type Solved } from '../../state';
  import { chosenDay } from '../../state/chosen-day';
  import LinkedChart from '../LinkedChart.svelte';
  import Pairs from '../Pairs.svelte';
  import Pending from '../Pending.svelte';
  import { Sliced } from '../sliced.svelte';
  import BuildCard from './BuildCard.svelte';
  import Introduction from './Introduction.svelte';
  import PlaceActions from './PlaceActions.svelte';

  const { busCase, plan }: Solved = $props();
  const day = $derived(chosenDay({ busCase, plan }));
  const voltages = new Sliced(() => planVoltages(day.busCase, day.plan, view.scenario));
  // The map follows the voltages, which lag a little behind the plan, so that all on it is of one plan.
  const mapped = $derived(voltages.current?.busCase);
  // The ground is the whole year's, so that it stands still from one day type to the next.
  const ground = $derived(mapped && groundOf(placeInYear(mapped)?.year ?? mapped));
  const duties = $derived(voltages.current && replayDuties(voltages.current.busCase, voltages.current.plan));
  const figure = $derived(voltages.current && duties && networkMap(voltages.current, duties, view.selection, ground));
  const stop = $derived(workbench.busCase.stops.find(({ id }) => id === selectedId(view.selection, 'site'))?.id);
  const hasDiesel = $derived(busCase.moreBusTypes?.some(({ fuel }) => fuel) ?? false);
  const isPapers = $derived(
    PAPER_EXAMPLES.includes(workbench.draft?.origin.example ?? '') && busCase.currency === 'EUR',
  );
  let card = $state<PlaceCard>();

  async function open(id: string) {
    view.selection = { kind: 'site', id };
    await tick();
    card?.enter();
  }
</script>

<MapLayout>
  {#snippet lead()}
    <!-- A lesson asks its own question. -->
    {#if stop === undefined && !view.lesson}
      <h2>{hasDiesel ? "Should this town's buses go electric?" : "What do this town's electric buses need?"}</h2>
    {/if}
  {/snippet}
  {#snippet map()}
    {#if figure}
      <ChartFrame
        figure={{ ...figure, note: undefined, context: fullNote(figure) }}
        keyless
        saveOptions={() => ({ minute: view.minute })}
      >
        <TownMap
          town={figure.town}
          day={figure.day}
          minute={view.minute}
          onstop={open}
          onselect={({ kind, id }) => view.toggle(kind, id)}
        />
        <MapKey items={figure.legend} note={figure.note} />
      </ChartFrame>
    {:else}
      <Pending />
    {/if}
  {/snippet}
  {#if stop !== undefined}
    <PlaceCard busCase={workbench.busCase} {stop} onclose={() => (view.selection = null)} bind:this={card}>
      <PlaceActions solved={{ busCase, plan }} {stop} />
    </PlaceCard>
  {:else}
    <Introduction solved={{ busCase, plan }} {hasDiesel} />
  {/if}
</MapLayout>

<Pairs isBusy={voltages.isBusy}>
  {#if busCase.days}
    <InTurn>
      <Chart figure={yearFigure({ busCase, plan }, view.day)} onpick={({ x = 0 }) => (view.day = x)} wide>
        <p class="muted">Click a day type to see it on the map and under “The day”.</p>
      </Chart>
    </InTurn>
  {/if}
  <InTurn><BuildCard {busCase} {plan} onpin={open} /></InTurn>
  <InTurn>
    <Chart figure={costFigure(busCase, plan)} keyless><SheetTable sheet={costSheet(busCase, plan)} /></Chart>
  </InTurn>
  {#if isPapers && !workbench.outOfDate}
    {@const sheet = paperSheet({ busCase, plan })}
    <ChartFrame figure={sheet} wide><SheetTable {sheet} /></ChartFrame>
  {/if}
  {#if voltages.current}
    {@const { current } = voltages}
    <LinkedChart figure={feederDiagram(current, current[current.busCase.grid.model], view.selection)} wide />
  {/if}
</Pairs>
