<!-- The operator's own fleet beside the plan's, for a timetable that has blocks. -->
<script lang="ts">
  import { operatorFleet } from '../../formats/import/gtfs/operator-fleet';
  import { formatCount, formatPercent } from '../../figures/format';
  import type { Solved } from '../state';

  const { busCase, plan }: Solved = $props();
  const fleet = $derived(operatorFleet(busCase.trips));
  const buses = (count: number) => formatCount(count, 'bus', 'buses');
</script>

{#if fleet}
  <p class="notice">
    <strong>
      This plan runs {buses(plan.buses.length)}, and the operator {fleet.coveredShare < 1
        ? 'at least '
        : ''}{fleet.buses}.
    </strong>
    That is the most of its {formatCount(fleet.blocks, 'block')} (a vehicle’s day’s work) under way at once{#if fleet.coveredShare < 1},
      and they cover {formatPercent(fleet.coveredShare, 0)} of the trips{/if}. An operator also allows for delays and
    drivers’ breaks, which this plan does only through its layover{busCase.rules.recoveryShare
      ? ' and recovery time'
      : ''}.
  </p>
{/if}

<style>
  p {
    margin-bottom: var(--space-4);
    font-size: var(--text-sm);
  }
</style>
