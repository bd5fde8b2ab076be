import { holds, type Risk } from '../../analysis/bad-day/risk';
import type { AgainstDiesel, Footprint } from '../../analysis/footprint';
import type { Case } from '../../model/case';
import { formatCo2, formatMoney, formatNumber, formatShare } from '../format';
import { COLOURS } from '../kit/colours';
import type { Sheet } from '../kit/sheet';
import { sentences } from '../names';
import { riskFinding } from './risk';

/** Two searches of one timetable differ by about this share of the cost, so less is no finding. */
const SAME_COST_SHARE = 0.001;

/** The difference of the rounded costs, which stand beside it, or 0 where that is no finding. */
function shownSaving({ own, diesel, savedPerDay }: AgainstDiesel): number {
  if (Math.abs(savedPerDay) <= SAME_COST_SHARE * diesel.costPerDay) return 0;
  return Math.round(diesel.costPerDay) - Math.round(own.costPerDay);
}

/** Such a plan stands alone: a second search on diesel would only give one problem two costs. */
export const NO_ELECTRIC_BUS = 'This plan runs no electric bus';

/** Rule 31 holds for a case's fuel buses too, and not for diesel alone. */
const paysForRecovery = (comparison: AgainstDiesel, { rules }: Case) =>
  Boolean(rules.recoveryShare) && shownSaving(comparison) < 0;

export const isBesideDiesel = (comparison: AgainstDiesel, busCase: Case): boolean =>
  comparison.own.electricBuses > 0 || paysForRecovery(comparison, busCase);

function co2Finding(comparison: AgainstDiesel, busCase: Case): string {
  const { diesel, avoidedCo2Kg, costPerTonne } = comparison;
  if (!diesel.co2Kg) return 'The case gives no CO₂ for its fuel bus.';
  const change = `${formatShare(Math.abs(avoidedCo2Kg) / diesel.co2Kg)} ${avoidedCo2Kg < 0 ? 'more' : 'less'}`;
  return sentences(
    `It gives off ${change} CO₂.`,
    costPerTonne !== undefined &&
      shownSaving(comparison) < 0 &&
      `A tonne avoided costs ${formatMoney(costPerTonne, busCase.currency)}${busCase.carbonPerTonne ? ', before the carbon price' : ''}.`,
    busCase.gridCo2KgPerMwh === undefined && 'The case gives no CO₂ for power, so that counts as none.',
  );
}

/** The answer on going electric. It never comes without the plan's risk, and one that is too high comes first. */
export function verdict(comparison: AgainstDiesel, risk: Risk, busCase: Case): { title: string; note: string } {
  const saving = shownSaving(comparison);
  const amount = formatMoney(Math.abs(saving), busCase.currency, 0);
  if (!comparison.own.electricBuses) {
    const margin = `It costs ${amount} a day more than diesel alone, which keeps no recovery time.`;
    return { title: NO_ELECTRIC_BUS, note: paysForRecovery(comparison, busCase) ? margin : '' };
  }
  const co2 = co2Finding(comparison, busCase);
  const cost = saving
    ? `costs ${amount} a day ${saving > 0 ? 'less' : 'more'} than diesel`
    : 'costs about the same as diesel alone';
  if (!holds(risk)) return { title: riskFinding(risk), note: `On paper the plan ${cost}. ${co2}` };
  return {
    title: saving > 0 ? `It saves ${amount} a day against diesel` : `It ${cost}`,
    note: `${co2} ${riskFinding(risk)}.`,
  };
}

/** The three figures that are compared. */
export function footprintMeasures({ currency }: Case) {
  const measure = (key: keyof Footprint, label: string, unit: string, format: (value: number) => string) => ({
    key,
    label,
    unit,
    format,
  });
  return [
    measure('costPerDay', 'Cost a day', currency, (cost) => formatMoney(cost, currency)),
    measure('costPerKm', 'Cost a km', currency, (cost) => formatMoney(cost, currency, cost < 100 ? 2 : 0)),
    measure('co2Kg', 'CO₂ a day', 'kg', formatCo2),
  ];
}

export const DIESEL_METHOD =
  'Diesel alone is the same timetable, planned again with fuel buses only. The cost a km counts only km with passengers. The CO₂ is that of fuel and of power bought, not of making the buses.';

export function dieselSheet(comparison: AgainstDiesel, risk: Risk, busCase: Case): Sheet {
  const measures = footprintMeasures(busCase);
  const row = (name: string, colour: string, footprint: Footprint) => ({
    colour,
    cells: [name, footprint.electricBuses + footprint.fuelBuses, ...measures.map(({ key }) => footprint[key])],
  });
  const { title, note } = verdict(comparison, risk, busCase);
  const isCompared = isBesideDiesel(comparison, busCase);
  return {
    name: 'against-diesel',
    title,
    note: sentences(note, isCompared && DIESEL_METHOD),
    columns: [{ label: 'Fleet' }, { label: 'Buses', format: formatNumber }, ...measures],
    rows: [
      row('This plan', COLOURS.accent, comparison.own),
      ...(isCompared ? [row('Diesel alone', COLOURS.fuel, comparison.diesel)] : []),
    ],
  };
}
