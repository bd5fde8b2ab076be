<script lang="ts">
  import type { Sheet } from '../../figures/kit/sheet';
  import Chart from '../charts/Chart.svelte';
  import ChartFrame from '../charts/ChartFrame.svelte';
  import SheetTable from '../charts/SheetTable.svelte';
  import { formatMoney } from '../../figures/format';
  import { isReallyCheaper } from '../../model/cost-items';
  import { page, solving, workbench } from '../state';
  import { following } from '../state/task.svelte';
  import { comparedInputs } from './input-differences';
  import RunPicker from './RunPicker.svelte';
  import { CURRENT, runs, START } from './runs.svelte';
  import { builtSheet, type Run } from '../../figures/compare/sheets';
  import { voltageFigures } from '../../figures/compare/voltages';
  import { waterfallFigure } from '../../figures/compare/waterfall';

  function runOf(id: string): Run[] {
    const saved = runs.entries.find((entry) => entry.id === id);
    const solved = id === START ? page.start : id === CURRENT ? workbench.shown : saved && runs.records.get(id);
    const name = saved?.name ?? (id === START ? 'Starting plan' : 'Current plan');
    return solved ? [{ id, name, busCase: solved.busCase, plan: solved.plan }] : [];
  }

  // A plan is there once, though it may be the starting plan, the current one and a saved one.
  const chosen = $derived(
    runs.chosen
      .flatMap(runOf)
      .filter((run, index, all) => all.findIndex(({ plan }) => plan.cost === run.plan.cost) === index),
  );
  const helped = following(() => {
    const given = chosen;
    return given.length > 1 && solving.isSettled && ((signal) => page.compare(given, { signal }));
  });
  // The page's own two plans take up their gains themselves. A saved run stays as it was saved, and is only shown better.
  const compared = $derived(
    chosen.map((run, at) => {
      const better = run.id !== START && run.id !== CURRENT && helped.result?.[at];
      const plan = better && isReallyCheaper(better.cost, run.plan.cost) ? better : run.plan;
      return { ...run, plan, gainPerDay: run.plan.cost.total - plan.cost.total };
    }),
  );
  const [first, ...others] = $derived(compared);
</script>

{#snippet table(sheet: Sheet)}
  <ChartFrame figure={sheet} wide>
    {#if sheet.rows.length}<div class="even"><SheetTable {sheet} /></div>{/if}
  </ChartFrame>
{/snippet}

<div class="cards" aria-busy={chosen.length > 1 && !helped.result && !helped.error}>
  <RunPicker />
  {#if others.length}
    {#each compared.filter(({ gainPerDay }) => gainPerDay >= 0.005) as { id, name, busCase, gainPerDay } (id)}
      <p class="notice wide">
        “{name}” has learnt from another plan here, and is shown {formatMoney(gainPerDay, busCase.currency)} a day cheaper
        than before.
      </p>
    {/each}
    {@render table(comparedInputs(compared))}
    {#each others as run (run.id)}
      {#if run.busCase.currency === first.busCase.currency}
        <Chart figure={waterfallFigure(first, run)} wide={others.length === 1} />
      {:else}
        <p class="notice">“{run.name}” is in another currency than “{first.name}”, so their costs are not compared.</p>
      {/if}
    {/each}
    {@render table(builtSheet(compared))}
    {#each voltageFigures(compared) as figure (figure.name)}<Chart {figure} />{/each}
  {:else}
    <p class="notice wide">
      It takes two plans to compare. Move a slider, and the new plan appears here beside the one that you started with.
      Save a run to keep it for later, or to set it against another case.
    </p>
  {/if}
</div>

<style>
  /* Both tables have the same columns, so they line up. */
  @media (min-width: 1000px) {
    .even :global(table) {
      table-layout: fixed;
    }
  }
</style>
