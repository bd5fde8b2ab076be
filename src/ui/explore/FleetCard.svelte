<script lang="ts">
  import { withFleet } from '../../insight/pinned';
  import Chart from '../charts/Chart.svelte';
  import { formatCount } from '../../figures/format';
  import Awaited from '../method/Awaited.svelte';
  import { Inquiry } from '../method/inquiry.svelte';
  import type { Solved } from '../state';
  import { fleetFigure } from '../../figures/explore/fleet';
  import { SideSolve } from './side-solve.svelte';
  import SideAnswer from './SideAnswer.svelte';
  import { fleetVerdict } from '../../figures/explore/verdicts';

  const { busCase, plan }: Solved = $props();
  const inquiry = new Inquiry('fleetFloor', () => ({ busCase, plan, input: () => null }));
  const side = new SideSolve(() => ({ busCase, plan }));
  const fewer = $derived(plan.buses.length - 1);
</script>

{#if inquiry.answer}
  <Chart figure={fleetFigure(busCase, inquiry.answer, plan.buses.length)}>
    {#if busCase.fixed?.buses !== undefined}
      <p class="muted">This case pins the fleet at {busCase.fixed.buses}, so the planner had no say in it.</p>
    {/if}
    {#if fewer >= inquiry.answer.fewestBuses}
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
