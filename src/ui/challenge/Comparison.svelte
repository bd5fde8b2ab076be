<!-- The daily costs of the student's design beside the planner's. -->
<script lang="ts">
  import { costLook } from '../../figures/cost-looks';
  import { COST_ITEMS } from '../../model/cost-items';
  import { formatChange, formatMoney } from '../../figures/format';
  import type { Solved } from '../state';

  const { own, planner }: { own: Solved; planner: Solved } = $props();
  const money = (sum: number) => formatMoney(sum, own.busCase.currency, 0);
  const rows = $derived(
    COST_ITEMS.map((item) => ({ item, yours: own.plan.cost[item], theirs: planner.plan.cost[item] })).filter(
      ({ yours, theirs }) => yours !== 0 || theirs !== 0,
    ),
  );
</script>

{#snippet cells(yours: number, theirs: number)}
  <td class="number">{money(yours)}</td>
  <td class="number">{money(theirs)}</td>
  <td class="number" class:more={yours - theirs >= 0.5} class:less={theirs - yours >= 0.5}>
    {formatChange(yours - theirs, money)}
  </td>
{/snippet}

<table class="table">
  <thead>
    <tr><th>A day</th><th class="number">You</th><th class="number">Planner</th><th class="number">Over</th></tr>
  </thead>
  <tbody>
    {#each rows as { item, yours, theirs } (item)}
      <tr>
        <th scope="row">
          <span class="swatch" style:--colour={costLook(item).colour}></span>
          {costLook(item, own.busCase).label}
        </th>
        {@render cells(yours, theirs)}
      </tr>
    {/each}
    <tr class="total"><th scope="row">Total</th>{@render cells(own.plan.cost.total, planner.plan.cost.total)}</tr>
  </tbody>
</table>

<style>
  .table :is(th, td) {
    padding: 0.3rem var(--space-1);
  }

  .table .total > :global(*) {
    border-bottom: 0;
    font-weight: 700;
  }

  .more {
    color: var(--violation);
  }

  .less {
    color: var(--good);
  }
</style>
