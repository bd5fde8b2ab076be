import type { Approach, StochasticValues } from '../../insight/stochastic';
import type { Case } from '../../model/case';
import { scenariosOfYear } from '../../model/days';
import { formatCount, formatKw, formatKwh } from '../format';
import type { Row, Sheet } from '../kit/sheet';
import { exactMoney } from '../method/rounds';
import { sentences } from '../names';

const rowOf = (name: string, { cost, pvKw, storageKwh, failingScenarios }: Approach): Row => ({
  cells: [name, cost, pvKw, storageKwh, failingScenarios.length],
  broken: failingScenarios.length ? [4] : [],
});

export function stochasticSheet(busCase: Case, { hedged, averageDay, foresightCost, vss }: StochasticValues): Sheet {
  const money = exactMoney(busCase);
  const scenarioCount = scenariosOfYear(busCase).length;
  const sizes = busCase.days ? '–' : 'varies';
  return {
    name: 'stochastic-values',
    title:
      vss === null
        ? `A plan for the average day breaks a limit of the grid in ${averageDay.failingScenarios.length} of ${formatCount(scenarioCount, 'scenario')}`
        : vss < 0.005
          ? 'Here a plan for the average day would do just as well'
          : `Planning for every scenario saves ${money(vss)} a day over planning for the average day`,
    note: sentences(
      busCase.days &&
        'This is of the whole year: each day type has its own average day, and its scenarios count apart.',
      'Duties and chargers are held, while PV, storage and charging are chosen anew. Steps of like load are averaged, so none of these is quite the plan on screen.',
    ),
    columns: [
      { label: 'Planned for' },
      { label: 'Expected cost', format: money },
      { label: 'PV', unit: 'kW', format: formatKw },
      { label: 'Storage', unit: 'kWh', format: formatKwh },
      { label: 'Scenarios that break', format: (count) => `${count} of ${scenarioCount}` },
    ],
    rows: [
      rowOf('The average day', averageDay),
      rowOf('Every scenario at once', hedged),
      { cells: ['Each scenario, known ahead', foresightCost, sizes, sizes, '–'] },
    ],
  };
}

/** The two values that stand above the sheet. */
export function stochasticHeadlines(busCase: Case, { averageDay, vss, evpi }: StochasticValues) {
  const money = exactMoney(busCase);
  const outcome = vss === null ? 'but it breaks a limit' : `and costs ${money(averageDay.cost)}`;
  return [
    {
      label: 'Value of the stochastic solution',
      value: vss === null ? 'Beyond price' : `${money(vss)} a day`,
      meaning: `The average day's plan promises ${money(averageDay.promisedCost)} a day, ${outcome} on the real scenarios.`,
    },
    {
      label: 'Value of perfect information',
      value: `${money(evpi)} a day`,
      meaning: busCase.days
        ? 'What knowing each day’s scenario before charging would save, with PV and storage built once for the year.'
        : 'What knowing the scenario before building PV and storage and charging would save.',
    },
  ];
}
