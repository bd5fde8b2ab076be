import { total } from '../../analysis/series';
import { COLOURS, routeColour } from '../kit/colours';
import type { Case } from '../../model/case';
import { DAY_MINUTES, profileAt } from '../../model/time';
import type { Figure } from '../kit/figure';
import type { Layer } from '../kit/layers';
import { xyFigure } from '../kit/xy-figure';
import { formatPercent, formatQuantity } from '../format';

const MOST_DAYS_NAMED = 8;
const COLOUR = { price: COLOURS.gridPower, pv: COLOURS.pv, load: COLOURS.otherDemand };
type Field = keyof typeof COLOUR;

const mean = (values: number[]) => total(values, Number) / values.length;

/** By the minute, which every profile's period divides. */
function expectedProfile({ scenarios }: Case, field: Field): number[] {
  return Array.from({ length: DAY_MINUTES }, (_, minute) =>
    total(scenarios, (scenario) => scenario.probability * profileAt(scenario[field], minute, DAY_MINUTES)),
  );
}

function titleOf(field: Field, before: number[] | undefined, after: number[], unit: string): string {
  const [opening, describe] = (
    {
      price: ['The power price averages', (values: number[]) => formatQuantity(mean(values), unit)],
      pv: ['Each kW of PV gives', (values: number[]) => `${formatQuantity(24 * mean(values), 'kWh')} a day`],
      load: ['Other demand averages', (values: number[]) => `${formatPercent(mean(values), 0)} of the nodes’ own`],
    } as const
  )[field];
  return `${opening} ${describe(after)}${before ? `, against ${describe(before)} now` : ''}`;
}

/** The imported days, over what the case has now. */
export function profileFigure(field: Field, after: Case, before: Case | undefined): Figure {
  const unit = { price: `${after.currency}/MWh`, pv: 'kW per kW', load: '× demand' }[field];
  const [old, expected] = [before && expectedProfile(before, field), expectedProfile(after, field)];
  const isOneDay = after.scenarios.every((scenario) => String(scenario[field]) === String(after.scenarios[0][field]));
  const areMany = after.scenarios.length > MOST_DAYS_NAMED;
  const days = (isOneDay ? [] : after.scenarios).map((scenario, index): Layer => ({
    kind: 'line',
    label: `${scenario.name} (${formatPercent(scenario.probability, 0)})`,
    colour: areMany ? COLOUR[field] : routeColour(index),
    y: scenario[field],
    width: 1.25,
    opacity: areMany ? 0.3 : 1,
    quiet: areMany,
  }));
  const layers: Layer[] = [
    ...(old ? [{ kind: 'line', label: 'Now', colour: COLOURS.baseline, y: old, dashed: true } as const] : []),
    ...days,
    {
      kind: 'line',
      label: isOneDay ? 'Imported' : 'Imported, on average',
      colour: COLOUR[field],
      y: expected,
      width: 3,
    },
  ];
  const title = titleOf(field, old, expected, unit);
  return xyFigure({ name: `imported-${field}`, title, x: { kind: 'clock' }, panels: [{ unit, layers, height: 190 }] });
}
