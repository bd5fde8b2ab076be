<script lang="ts">
  import { withFleet } from '../../insight/pinned';
  import { dayPlansOf } from '../../model/days';
  import Chart from '../charts/Chart.svelte';
  import { formatCount } from '../../figures/format';
  import Awaited from '../method/Awaited.svelte';
  import { Inquiry } from '../method/inquiry.svelte';
  import type { Solved } from '../state';
  import { chosenDay } from '../state/chosen-day';
  import { runningBuses } from '../../analysis/fleet';
  import { fleetFigure } from '../../figures/explore/fleet';
  import { SideSolve } from './side-solve.svelte';
  import SideAnswer from './SideAnswer.svelte';
  import { fleetVerdict } from '../../figures/explore/verdicts';

  const { busCase, plan }: Solved = $props();
  const day = $derived(chosenDay({ busCase, plan }));
  const inquiry = new Inquiry('fleetFloor', () => ({ busCase: day.busCase, plan: day.plan, input: () => null }));
  const side = new SideSolve(() => ({ busCase, plan }));
  const owned = $derived(runningBuses(busCase, plan));
  const fewer = $derived(owned - 1);
  const setsNoFleet = $derived(dayPlansOf(plan).some(({ buses }) => buses.length > day.plan.buses.length));
</script>

{#if inquiry.answer}
  <Chart figure={fleetFigure(day.busCase, inquiry.answer, day.plan.buses.length)}>
    {#if busCase.fixed?.buses !== undefined}
      <p class="muted">This case pins the fleet at {busCase.fixed.buses}, so the planner had no say in it.</p>
    {/if}
    {#if setsNoFleet}
      <p class="muted">Another day type runs more buses. The year needs {owned}.</p>
    {:else if fewer >= inquiry.answer.fewestBuses}
      <SideAnswer
        {side}
        label="Solve with {formatCount(fewer, 'bus', 'buses')}"
        undoLabel="Pin the fleet"
        onstart={() => side.start(withFleet(busCase, fewer))}
        verdict={(result) => fleetVerdict(busCase, plan, fewer, result)}
      />
    {/if}
  </Chart>
{:else}
  <Awaited {inquiry} doing="Linking the trips" />
{/if}
