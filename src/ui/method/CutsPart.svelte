<script lang="ts">
  import { stopNamer } from '../../analysis/investments';
  import { highest } from '../../analysis/series';
  import { lineOf, supportingLines, type CurvePoint } from '../../insight/cut-lines';
  import type { Cut } from '../../solver/types';
  import Chart from '../charts/Chart.svelte';
  import { page, type Solved } from '../state';
  import Term from '../widgets/Term.svelte';
  import Awaited from './Awaited.svelte';
  import { cutFigure, masterView, SIZE_NAMES } from '../../figures/method/cuts';
  import { Inquiry } from './inquiry.svelte';

  const { busCase, plan }: Solved = $props();
  let chosenKey = $state('');
  let showsRun = $state(false);
  let showsStore = $state(false);
  let stored = $state.raw<Cut[]>([]);

  const choices = $derived(
    busCase.sites.flatMap(({ stop, pvMaxKw, storageMaxKwh }, site) =>
      (['storageKwh', 'pvKw'] as const)
        .filter((size) => (size === 'pvKw' ? pvMaxKw : storageMaxKwh) > 0)
        .map((size) => ({
          site,
          size,
          key: `${size} ${stop}`,
          label: `${SIZE_NAMES[size].name} at ${stopNamer(busCase)(stop)}`,
          built: plan.sites.find((built) => built.stop === stop)?.[size] ?? 0,
          bends: size === 'pvKw' && !busCase.depots.includes(stop) && plan.chargers.some((one) => one.site === stop),
        })),
    ),
  );
  /** The largest thing built, or else PV where buses charge by day: other curves are straight. */
  const likeliest = $derived(choices[highest(choices.map(({ built, bends }) => built + Number(bends))).index]);
  const chosen = $derived(choices.find(({ key }) => key === chosenKey) ?? likeliest);

  const inquiry = new Inquiry('costCurve', () => {
    if (!chosen) return undefined;
    const { key, site, size } = chosen;
    return { busCase, plan, key, input: () => ({ site, size }) };
  });
  const run = new Inquiry('decomposition', () => (showsRun ? { busCase, plan, input: () => ({}) } : undefined));
  $effect(() => {
    let isCurrent = true;
    stored = [];
    if (showsStore) void page.storedCuts(busCase).then((set) => isCurrent && (stored = set?.cuts ?? []));
    return () => (isCurrent = false);
  });

  const curve = $derived(inquiry.answer);
  /** Another curve starts with no cuts. */
  let tried: CurvePoint[] = $derived((void curve, []));
  const drawing = $derived(
    curve && {
      curve,
      tried,
      fromRun: run.parts.flatMap(({ cuts }) => lineOf(curve, cuts, curve.planned) ?? []),
      fromStore: supportingLines(curve, stored),
    },
  );

  function cutAt(point: CurvePoint | undefined) {
    if (point && !tried.includes(point)) tried = [...tried, point];
  }
</script>

<p class="lead-in">
  Asked about one size, the scenarios return its cost and also its slope. That line is a <Term name="cut">cut</Term>: it
  touches the curve there, and since the curve only bends upwards, it lies under it everywhere else. Can you find the
  bottom in fewer cuts than the <Term name="master">master</Term>?
</p>

{#if !chosen}
  <p class="notice">This case has no room for PV or storage, so there is no size to draw a curve along.</p>
{:else}
  <div class="row choices">
    <label class="row">
      <span class="muted">Decision</span>
      <select value={chosen.key} onchange={({ currentTarget }) => (chosenKey = currentTarget.value)}>
        {#each choices as { key, label } (key)}<option value={key}>{label}</option>{/each}
      </select>
    </label>
    <label class="row muted"><input type="checkbox" bind:checked={showsRun} />Cuts of the stepped run</label>
    <label class="row muted"><input type="checkbox" bind:checked={showsStore} />Stored cuts</label>
  </div>
  {#if drawing}
    {@const { next, hasMet } = masterView(drawing)}
    <Chart
      figure={cutFigure(busCase, drawing)}
      onpick={({ x }) => cutAt(drawing.curve.points.find(({ value }) => value === x))}
    >
      <div class="row">
        <button class="button primary" aria-disabled={hasMet} onclick={() => hasMet || cutAt(next)}>
          Let the master choose
        </button>
        <button class="button" onclick={() => (tried = tried.slice(0, -1))}>Take back a cut</button>
        <button class="button quiet" onclick={() => (tried = [])}>Clear</button>
        <span class="muted" role="status">
          Your cuts: {tried.length}.
          {#if hasMet}The bottom is proven.{/if}
          {#if showsStore && !drawing.fromStore.length}The store has no cuts for this curve.{/if}
          {#if drawing.fromRun.length || drawing.fromStore.length}
            The others were made with other charging and sizes, so they need not touch this curve.
          {/if}
        </span>
      </div>
    </Chart>
  {:else}
    <Awaited {inquiry} doing="Solving each scenario along the curve" />
  {/if}
{/if}

<style>
  .choices {
    column-gap: var(--space-4);
  }

  label {
    max-width: 100%;
  }

  [aria-disabled='true'] {
    cursor: default;
    opacity: 0.4;
  }
</style>
