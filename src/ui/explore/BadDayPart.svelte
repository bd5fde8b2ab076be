<script lang="ts" module>
  import { BAD_DAY_RANGES, USUAL_BAD_DAY, type BadDayOptions } from '../../analysis/bad-day/drawn-days';

  /** Kept while the user looks at other tabs. */
  let options = $state.raw(USUAL_BAD_DAY);
</script>

<script lang="ts">
  import { badDays } from '../../analysis/bad-day/bad-days';
  import {
    dayTypeSheet,
    gravestDayType,
    lateFigure,
    reserveFigure,
    troubledTripSheet,
  } from '../../figures/explore/bad-day';
  import { ORDINARY_DAY, riskFinding } from '../../figures/plan/risk';
  import { DEFAULT_CELSIUS } from '../../model/bus-types';
  import { appliesTo } from '../../model/what-if/slider';
  import { SLIDERS } from '../../model/what-if/sliders';
  import Chart from '../charts/Chart.svelte';
  import ChartFrame from '../charts/ChartFrame.svelte';
  import SheetTable from '../charts/SheetTable.svelte';
  import type { Solved } from '../state';
  import { followRisk } from '../views/holding.svelte';
  import MakeItHold from '../views/MakeItHold.svelte';
  import Pairs from '../views/Pairs.svelte';
  import Pending from '../views/Pending.svelte';
  import { Sliced } from '../views/sliced.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import ChargerOutCard from './ChargerOutCard.svelte';
  import DrawnDays from './DrawnDays.svelte';

  const { busCase, plan }: Solved = $props();
  const solved = $derived({ busCase, plan });

  function* replay({ busCase, plan }: Solved, chosen: BadDayOptions) {
    return { busCase, result: yield* badDays(busCase, plan, chosen) };
  }

  const replayed = new Sliced(() => replay(solved, options));
  const change = (changes: Partial<BadDayOptions>) => (options = { ...options, ...changes });
  const risk = followRisk(() => solved);
  /** A year's day types each have their own. */
  const ownCelsius = $derived(busCase.days ? undefined : (busCase.celsius ?? DEFAULT_CELSIUS));
</script>

<p class="lead-in">
  A plan takes every trip to run on time and to use just the energy expected. Here the same buses, duties and chargers
  meet {options.days} days that go worse. Nothing is planned again.
</p>

<DrawnDays label="How bad the days are" ondraw={() => change({ seed: options.seed + 1 })}>
  <label class="row muted">
    Consumption +
    <NumberField
      label="More consumption"
      value={options.moreEnergyPercent}
      range={BAD_DAY_RANGES.moreEnergyPercent}
      likely={{}}
      onchange={(moreEnergyPercent) => change({ moreEnergyPercent })}
    /> %
  </label>
  <label class="row muted">
    Trip times ±
    <NumberField
      label="Spread of trip times"
      value={options.timeSpreadPercent}
      range={BAD_DAY_RANGES.timeSpreadPercent}
      likely={{}}
      onchange={(timeSpreadPercent) => change({ timeSpreadPercent })}
    /> %
  </label>
  {#if appliesTo(SLIDERS.temperature, busCase)}
    <label class="row muted">
      Outside
      <NumberField
        label="Temperature on the day"
        value={options.celsius ?? ownCelsius}
        range={BAD_DAY_RANGES.celsius}
        likely={{}}
        onchange={(celsius) => change({ celsius: celsius === ownCelsius ? undefined : celsius })}
      /> °C
    </label>
  {/if}
  <label class="row muted">
    <input
      type="checkbox"
      checked={options.chargesLonger}
      onchange={({ currentTarget }) => change({ chargesLonger: currentTarget.checked })}
    />
    Buses use any free charger
  </label>
</DrawnDays>

<Pairs isBusy={replayed.isBusy}>
  {#if replayed.current}
    {@const { busCase, result: whole } = replayed.current}
    {@const year = dayTypeSheet(whole)}
    {@const { day, part: result } = gravestDayType(whole) ?? { day: undefined, part: whole }}
    {@const sheet = troubledTripSheet(busCase, result)}
    {#if year}
      <ChartFrame figure={year} wide><SheetTable sheet={year} /></ChartFrame>
      <p class="muted wide">
        The charts are of the day type {day}{result.daysUnderReserve ? ', on which most goes wrong' : ''}.
      </p>
    {/if}
    {#if result.buses.length}<Chart figure={reserveFigure(result)} />{/if}
    <Chart figure={lateFigure(busCase, result)} />
    {#if plan.chargers.length}
      <ChargerOutCard {solved} {options} />
      <section class="card" aria-label="Ordinary days" aria-busy={risk.isBusy}>
        <h2>{risk.result ? riskFinding(risk.result) : 'Running the plan on ordinary days…'}</h2>
        <p class="muted">{ORDINARY_DAY} A plan holds if a bus runs empty on at most one such day in twenty.</p>
        <MakeItHold {solved} risk={risk.result} />
      </section>
    {/if}
    {#if sheet}<ChartFrame figure={sheet} wide><SheetTable {sheet} /></ChartFrame>{/if}
    <p class="muted wide">
      Consumption also varies at random, by day, by bus and by trip. A late bus gives up its rest and its charging to
      leave as soon as it can.
      {#if result.options.chargesLonger}
        Wherever a bus waits, it fills up on any charger that the plan leaves free, as far as the voltage limit, the
        lines and the site's connection allow. That may raise the peak that is billed.
      {:else}
        Each bus gets its planned charging and no more.
      {/if}
    </p>
  {:else}
    <Pending doing="Running the days" />
  {/if}
</Pairs>

<style>
  section {
    align-self: start;
  }

  h2 {
    font-size: var(--text-md);
  }
</style>
