<script lang="ts" module>
  import { DEFAULT_SPREAD, type Spread } from '../../analysis/scenario-draws';

  const SPREADS: { key: keyof Spread; label: string; mostPercent: number }[] = [
    { key: 'sun', label: 'Sun', mostPercent: 100 },
    { key: 'price', label: 'Prices', mostPercent: 100 },
    { key: 'demand', label: 'Other demand', mostPercent: 30 },
  ];

  /** Kept while the user looks at other tabs. */
  let draws = $state.raw({ seed: 1, spread: DEFAULT_SPREAD });
</script>

<script lang="ts">
  import { FRESH_DAY_COUNT, freshDays } from '../../analysis/fresh-days';
  import { tidy } from '../../model/what-if/slider';
  import Chart from '../charts/Chart.svelte';
  import { formatCount } from '../../figures/format';
  import Awaited from '../method/Awaited.svelte';
  import { Inquiry } from '../method/inquiry.svelte';
  import { dayName } from '../../figures/names';
  import { dayTypesOf } from '../../model/days';
  import { view, type Solved } from '../state';
  import { chosenDay } from '../state/chosen-day';
  import Pairs from '../views/Pairs.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Term from '../widgets/Term.svelte';
  import DrawnDays from './DrawnDays.svelte';
  import StochasticCard from './StochasticCard.svelte';
  import { billSpreadFigure, breachFigure } from '../../figures/explore/trust';

  const { busCase, plan }: Solved = $props();
  const day = $derived(chosenDay({ busCase, plan }));
  const days = $derived(freshDays(day.busCase, draws));
  const isUncertain = $derived(dayTypesOf(busCase).some((each) => each.busCase.scenarios.length > 1));
  const replay = new Inquiry('replay', () => {
    const input = { days, dayType: view.day };
    return { busCase, plan, key: JSON.stringify([draws, view.day]), input: () => input };
  });
  const values = new Inquiry('stochastic', () => (isUncertain ? { busCase, plan, input: () => null } : undefined));
  const trial = $derived({ busCase: day.busCase, plan: day.plan, days, outcomes: replay.parts });
</script>

<p class="lead-in">
  {day.id === undefined ? 'The' : `On ${dayName(day.id)}, the`} plan was made for {formatCount(
    day.busCase.scenarios.length,
    'possible day',
  )}. Here its investments and charging meet
  {FRESH_DAY_COUNT} that it has never seen. Each is drawn at random around a
  <Term name="scenario">scenario</Term>. Only the use of PV and storage adapts, with perfect knowledge of each day.
</p>

<DrawnDays
  label="How much the days vary, as a standard deviation"
  ondraw={() => (draws = { ...draws, seed: draws.seed + 1 })}
>
  {#each SPREADS as { key, label, mostPercent } (key)}
    <label class="row muted">
      {label} ±
      <NumberField
        label="Spread of {label.toLowerCase()}"
        value={tidy(draws.spread[key] * 100)}
        range={{ min: 0, max: mostPercent }}
        onchange={(percent) => (draws = { ...draws, spread: { ...draws.spread, [key]: percent / 100 } })}
      /> %
    </label>
  {/each}
  {#snippet progress()}
    {#if !replay.answer && !replay.error}
      <progress aria-label="Days run" max={days.length} value={replay.parts.length}></progress>
    {/if}
  {/snippet}
</DrawnDays>

<Pairs isBusy={!replay.answer && !replay.error}>
  {#if replay.parts.length && !replay.error}
    <Chart figure={billSpreadFigure(trial)} />
    <Chart figure={breachFigure(trial)} />
  {:else}
    <Awaited inquiry={replay} doing="Running the first days" wide />
  {/if}
  {#if !isUncertain}
    <p class="notice wide">
      With one scenario{busCase.days ? ' for each day type' : ''}, this plan is the average day's plan, and foresight is
      worth nothing. Add scenarios under Data to see what planning for several is worth.
    </p>
  {:else if values.answer}
    <StochasticCard {busCase} values={values.answer} />
  {:else}
    <Awaited inquiry={values} doing="Planning for the average day, and for each alone" wide />
  {/if}
</Pairs>

<style>
  progress {
    accent-color: var(--accent);
  }
</style>
