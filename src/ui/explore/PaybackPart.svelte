<!-- The business case: the verdict, the cash, what would change the answer, and which sizes hardly matter. -->
<script lang="ts">
  import { TERM_RANGES, usualYears } from '../../analysis/appraisal';
  import { holds } from '../../analysis/bad-day/risk';
  import { FUEL_PRICE, savingOf, widestFirst, type Swing, type UncertainInput } from '../../analysis/sensitivity';
  import { formatMoney } from '../../figures/format';
  import type { Row } from '../../figures/kit/sheet';
  import { cashFigure, noFuelType } from '../../figures/plan/cash';
  import { sizeSheet, swingFigure, turnSheet } from '../../figures/plan/how-sure';
  import { fuelSplit, uncertainInputs } from '../../formats/town/uncertain-inputs';
  import { ruleSwing, turningValue, type Turn } from '../../insight/turning';
  import { wordsFor } from '../../model/wording';
  import Chart from '../charts/Chart.svelte';
  import ChartFrame from '../charts/ChartFrame.svelte';
  import SheetTable from '../charts/SheetTable.svelte';
  import Awaited from '../method/Awaited.svelte';
  import { Inquiry } from '../method/inquiry.svelte';
  import { page, view, workbench, type Solved } from '../state';
  import { offerUndo } from '../state/offer-undo';
  import { following } from '../state/task.svelte';
  import AgainstDiesel from '../views/AgainstDiesel.svelte';
  import Pairs from '../views/Pairs.svelte';
  import { followVerdict } from '../views/verdict.svelte';
  import NumberField from '../widgets/NumberField.svelte';

  const { busCase, plan }: Solved = $props();
  const { currency } = $derived(busCase);
  const verdict = followVerdict(() => ({ busCase, plan }));
  const { hasDiesel, rivals, business, risk, swings } = $derived(verdict.now);
  const sizes = new Inquiry('sizeRanges', () => ({ busCase, plan, input: () => null }));

  const planning = following<{ turns: Turn[]; rules: Swing[] }>(() => {
    const asked = verdict.searched;
    if (!asked) return undefined;
    return async (signal, report) => {
      const inputs = uncertainInputs(asked.own.busCase).filter(({ range, isKey }) => range ?? isKey);
      const rank = ({ isOnlyDiesel, isRule }: UncertainInput) => (isOnlyDiesel ? 0 : isRule ? 2 : 1);
      const found = { turns: [] as Turn[], rules: [] as Swing[] };
      for (const input of inputs.toSorted((a, b) => rank(a) - rank(b))) {
        await new Promise((resolve) => setTimeout(resolve));
        signal.throwIfAborted();
        const one = await (input.isRule ? ruleSwing : turningValue)(asked, input, page.aside(signal));
        if (one && 'value' in one) found.turns = [...found.turns, one];
        else if (one) found.rules = [...found.rules, one];
        report({ ...found });
      }
      return found;
    };
  });
  const turns = $derived(planning.result?.turns ?? []);
  const isTurning = $derived(planning.isBusy || !verdict.searched);
  const turning = $derived(turnSheet(turns, currency, !isTurning));
  const tornado = $derived(
    rivals &&
      swings &&
      swingFigure(widestFirst([...swings, ...(planning.result?.rules ?? [])]), savingOf(rivals), currency),
  );

  // A lesson or a teacher who narrows the controls does not want other inputs moved.
  const mayMove = $derived(!view.lesson && !view.hiddenControls.size);
  const split = $derived(fuelSplit(workbench.busCase));
  const fuel = $derived(uncertainInputs(workbench.busCase).find(({ id }) => id === FUEL_PRICE));

  function goTo({ input, value }: Turn) {
    workbench.edit(input.label, () => input.withValue(value));
    offerUndo(`${input.label} is now at its turning value.`);
  }
</script>

{#snippet goButton(row: Row)}
  {@const turn = turns[turning.rows.indexOf(row)]}
  <button class="button" disabled={workbench.outOfDate} onclick={() => goTo(turn)}>
    Go there<span class="visually-hidden">: {turn?.input.label}</span>
  </button>
{/snippet}

<Pairs>
  {#if hasDiesel}
    <div class="card stack">
      <AgainstDiesel {busCase} {plan} {verdict} />
      <div class="terms">
        <label>
          Horizon, years
          <NumberField
            value={view.terms.years ?? usualYears(busCase)}
            range={TERM_RANGES.years}
            onchange={(years) => (view.terms.years = years)}
            onclear={() => (view.terms.years = undefined)}
          />
        </label>
        <label>
          Grant, %
          <NumberField
            value={view.terms.grantPercent ?? 0}
            range={TERM_RANGES.grantPercent}
            step={5}
            onchange={(percent) => (view.terms.grantPercent = percent)}
          />
        </label>
        {#if split && fuel && view.showsControl('diesel-price')}
          <label>
            Diesel, {currency}/L
            <NumberField
              value={Number(fuel.value.toFixed(2))}
              range={{ min: 0 }}
              step={0.05}
              onchange={(price) => workbench.edit('Diesel price', () => fuel.withValue(price))}
            />
          </label>
        {/if}
      </div>
      <p class="muted">
        A grant pays part of the first purchase of everything but diesel buses. It changes the cash, and not the cost a
        day.
        {#if split}
          A diesel bus burns {split.litresPerKm} litres a km, and its upkeep is {formatMoney(
            split.upkeepPerKm,
            currency,
          )} a km.
        {/if}
      </p>
    </div>
  {:else}
    <p class="notice wide">{wordsFor('page', noFuelType())}</p>
  {/if}
  {#if business && risk}<Chart figure={cashFigure(business, busCase, holds(risk))} />{/if}
  {#if tornado}<div><Chart figure={tornado} /></div>{/if}
  <div class="tables">
    {#if planning.error}
      <Awaited inquiry={{ task: planning }} doing="" />
    {:else if rivals}
      <ChartFrame figure={turning}>
        <div aria-busy={isTurning}>
          {#if turns.length}<SheetTable
              sheet={turning}
              action={mayMove ? { label: 'Go there', cell: goButton } : undefined}
            />{/if}
          {#if isTurning}<p class="muted">Planning again at other prices…</p>{/if}
        </div>
      </ChartFrame>
    {/if}
    {#if !sizes.error && sizes.parts.length}
      {@const sheet = sizeSheet({ busCase, plan }, sizes.parts)}
      <ChartFrame figure={sheet}><div aria-busy={!sizes.answer}><SheetTable {sheet} /></div></ChartFrame>
    {:else if !sizes.answer}
      <Awaited inquiry={sizes} doing="Trying other sizes of PV and storage" />
    {/if}
  </div>
</Pairs>

<style>
  .card {
    align-content: start;
  }

  .card :global(h3) {
    font-size: var(--text-md);
  }

  .tables {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-4);
  }

  .terms {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    align-items: end;
    gap: var(--space-3);
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }

  label {
    display: grid;
    gap: var(--space-1);
    font-size: var(--text-sm);
    font-weight: 600;
  }

  label :global(input) {
    width: 100%;
  }
</style>
