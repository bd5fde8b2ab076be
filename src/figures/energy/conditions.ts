import { profileSeries } from '../../analysis/flows';
import { highest, lowest, total } from '../../analysis/series';
import type { Case } from '../../model/case';
import { profileAt, stepCount } from '../../model/time';
import { clockTime, formatMoney, formatPercent } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import type { Layer } from '../kit/layers';
import { xyFigure } from '../kit/xy-figure';
import { scenarioNote } from '../names';

type Profile = 'pv' | 'load' | 'price';

/** One scenario's profile, over the range and the expected value of them all. */
function profileLayers(
  busCase: Case,
  scenario: number,
  profile: Profile,
  own: Pick<Layer, 'label' | 'colour'>,
  factor = 1,
): Layer[] {
  const profiles = busCase.scenarios.map((day) => day[profile]);
  const periods =
    new Set(profiles.map(({ length }) => length)).size > 1 ? stepCount(busCase.stepMinutes) : profiles[0].length;
  const seriesOf = (index: number) =>
    new Float64Array(periods).map((_, period) => factor * profileAt(profiles[index], period, periods));
  const y = seriesOf(scenario);
  const line: Layer = { kind: 'line', y, width: 2, ...own };
  if (busCase.scenarios.length === 1) return [line];
  const [low, high, expected] = [y.slice(), y.slice(), new Float64Array(y.length)];
  busCase.scenarios.forEach(({ probability }, index) =>
    seriesOf(index).forEach((value, step) => {
      low[step] = Math.min(low[step], value);
      high[step] = Math.max(high[step], value);
      expected[step] += probability * value;
    }),
  );
  return [
    { kind: 'area', label: 'All scenarios', colour: COLOURS.baseline, opacity: 0.2, base: low, y: high },
    { kind: 'line', label: 'Expected', colour: COLOURS.baseline, width: 1, dashed: true, y: expected },
    line,
  ];
}

/** The paper's Fig. 5: the day's sun, other demand and price. */
export function conditionsFigure(busCase: Case, scenario: number): Figure {
  const { currency, stepMinutes } = busCase;
  const price = profileSeries(busCase, busCase.scenarios[scenario].price);
  const [cheapest, dearest] = [lowest(price), highest(price)];
  const perMwh = (value: number) => `${formatMoney(value, currency)}/MWh`;
  const when = ({ index, value }: typeof cheapest) => `at ${clockTime(index * stepMinutes)}, ${perMwh(value)}`;
  const nominalKw = total(busCase.grid.nodes, (node) => node.kw);
  const height = 62;
  return xyFigure({
    name: 'sun-demand-price',
    title:
      dearest.value - cheapest.value < 1e-9
        ? `Power costs ${perMwh(cheapest.value)} all day`
        : `Power is cheapest ${when(cheapest)}, and dearest ${when(dearest)}`,
    note: 'The day that the plan has to work in.',
    context: scenarioNote(busCase, scenario),
    x: { kind: 'clock' },
    panels: [
      {
        unit: '% of PV size',
        caption: 'Sun, % of PV size',
        height,
        format: (percent) => formatPercent(percent / 100, 0),
        layers: profileLayers(busCase, scenario, 'pv', { label: 'Sun', colour: COLOURS.pv }, 100),
      },
      {
        unit: 'kW',
        caption: 'Other demand, kW',
        height,
        layers: profileLayers(busCase, scenario, 'load', { label: 'Other demand', colour: COLOURS.bus }, nominalKw),
      },
      {
        unit: `${currency}/MWh`,
        caption: `Price, ${currency}/MWh`,
        height,
        format: perMwh,
        layers: profileLayers(busCase, scenario, 'price', { label: 'Price', colour: COLOURS.gridPower }),
      },
    ],
  });
}
