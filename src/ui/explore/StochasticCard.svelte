<script lang="ts">
  import type { Row, Sheet } from '../../figures/kit/sheet';
  import type { Case } from '../../model/case';
  import type { Approach, StochasticValues } from '../../insight/stochastic';
  import ChartFrame from '../charts/ChartFrame.svelte';
  import SheetTable from '../charts/SheetTable.svelte';
  import { formatCount, formatKw, formatKwh } from '../../figures/format';
  import { exactMoney } from '../../figures/method/rounds';

  const { busCase, values }: { busCase: Case; values: StochasticValues } = $props();
  const { hedged, averageDay, foresightCost, vss, evpi, freshDayCount } = $derived(values);
  const money = $derived(exactMoney(busCase));
  const scenarioCount = $derived(busCase.scenarios.length);
  const broken = $derived(`${averageDay.failingScenarios.length} of ${formatCount(scenarioCount, 'scenario')}`);

  const rowOf = (name: string, { cost, pvKw, storageKwh, failingScenarios, failingDays }: Approach): Row => ({
    cells: [name, cost, pvKw, storageKwh, failingScenarios.length, freshDayCount ? failingDays : '…'],
    broken: failingScenarios.length ? [4] : [],
  });

  const sheet: Sheet = $derived({
    name: 'stochastic-values',
    title:
      vss === null
        ? `A plan for the average day breaks a voltage limit in ${broken}`
        : vss < 0.005
          ? 'Here a plan for the average day would do just as well'
          : `Planning for every scenario saves ${money(vss)} a day over planning for the average day`,
    note: 'Duties and chargers are held, while PV, storage and charging are chosen anew. Steps of like load are averaged, so costs and counts can be a little below those of the plan itself.',
    columns: [
      { label: 'Planned for' },
      { label: 'Expected cost', format: money },
      { label: 'PV', unit: 'kW', format: formatKw },
      { label: 'Storage', unit: 'kWh', format: formatKwh },
      { label: 'Scenarios that break', format: (count) => `${count} of ${scenarioCount}` },
      { label: 'Fresh days that break', format: (count) => `${count} of ${freshDayCount}` },
    ],
    rows: [
      rowOf('The average day', averageDay),
      rowOf('Every scenario at once', hedged),
      { cells: ['Each scenario, known ahead', foresightCost, 'varies', 'varies', '–', '–'] },
    ],
  });
</script>

<ChartFrame figure={sheet} wide>
  <dl>
    <div>
      <dt class="eyebrow">Value of the stochastic solution</dt>
      <dd class="value">{vss === null ? 'Beyond price' : `${money(vss)} a day`}</dd>
      <dd class="muted">
        The average day's plan promises {money(averageDay.promisedCost)} a day,
        {#if vss === null}but it breaks a limit in {broken}, which no saving makes up for.
        {:else}and costs {money(averageDay.cost)} on the real scenarios.{/if}
      </dd>
    </div>
    <div>
      <dt class="eyebrow">Value of perfect information</dt>
      <dd class="value">{money(evpi)} a day</dd>
      <dd class="muted">
        What knowing the scenario before building and charging would save. No forecast is worth more.
      </dd>
    </div>
  </dl>
  <SheetTable {sheet} />
</ChartFrame>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 16rem), 1fr));
    gap: var(--space-3);
  }

  div {
    padding: var(--space-3);
    border-radius: var(--radius-sm);
    background: var(--page);
  }

  .value {
    font-size: var(--text-xl);
    font-weight: 650;
  }
</style>
