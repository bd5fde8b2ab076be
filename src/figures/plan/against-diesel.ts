import { holds, type Risk } from '../../analysis/bad-day/risk';
import { SAME_COST_SHARE, type AgainstDiesel, type Footprint } from '../../analysis/footprint';
import { savingRange, type Swing } from '../../analysis/sensitivity';
import type { Turn } from '../../insight/turning';
import type { Case } from '../../model/case';
import { formatCo2, formatMoney, formatNumber, formatShare } from '../format';
import { COLOURS } from '../kit/colours';
import type { Sheet } from '../kit/sheet';
import { sentences } from '../names';
import { inputText } from './how-sure';
import { riskFinding } from './risk';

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

/** How sure a verdict is: its prices across their ranges, and the diesel price at which it turns. */
export interface Sureness {
  swings: Swing[];
  turn?: Turn;
}

/** What follows "It", and a sentence on the figures that it stands for. */
function costFinding(comparison: AgainstDiesel, { currency }: Case, maySave: boolean, sureness?: Sureness) {
  const saving = shownSaving(comparison);
  const money = (amount: number) => formatMoney(Math.abs(amount), currency, 0);
  const way = (amount: number) => (amount > 0 ? 'less' : 'more');
  const [least, most] = savingRange(sureness?.swings ?? [])?.map(Math.round) ?? [saving, saving];
  const turn = saving ? sureness?.turn : undefined;
  const price = turn && inputText(turn.input, turn.value, currency);
  const central = saving ? `${money(saving)} ${way(saving)}` : 'about the same';
  const remark = least < most && `Prices are uncertain: at those assumed, it costs ${central}.`;
  if (least < 0 && most > 0)
    return {
      claim: `costs between ${money(most)} less and ${money(least)} more a day than diesel`,
      remark: sentences(remark, price && `It breaks even if diesel costs ${price}.`),
    };
  if (!saving && !remark) return { claim: 'costs about the same as diesel alone' };
  const [near, far] = most > 0 ? [least, most] : [most, least];
  const amount = remark ? `${money(near)} to ${money(far)}` : money(saving);
  const claim =
    far > 0 && maySave ? `saves ${amount} a day against diesel` : `costs ${amount} a day ${way(far)} than diesel`;
  return {
    claim: price ? `${claim}, unless diesel ${saving > 0 ? 'falls below' : 'rises above'} ${price}` : claim,
    remark,
  };
}

/** The answer on going electric. It never comes without the plan's risk, and one that is too high comes first. */
export function verdict(
  comparison: AgainstDiesel,
  risk: Risk,
  busCase: Case,
  sureness?: Sureness,
): { title: string; note: string } {
  if (!comparison.own.electricBuses) {
    const amount = formatMoney(Math.abs(shownSaving(comparison)), busCase.currency, 0);
    const margin = `It costs ${amount} a day more than diesel alone, which keeps no recovery time.`;
    return { title: NO_ELECTRIC_BUS, note: paysForRecovery(comparison, busCase) ? margin : '' };
  }
  const co2 = co2Finding(comparison, busCase);
  const { claim, remark } = costFinding(comparison, busCase, holds(risk), sureness);
  if (!holds(risk)) return { title: riskFinding(risk), note: sentences(`On paper the plan ${claim}.`, remark, co2) };
  return { title: `It ${claim}`, note: sentences(remark, co2, `${riskFinding(risk)}.`) };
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

export function dieselSheet(comparison: AgainstDiesel, risk: Risk, busCase: Case, sureness?: Sureness): Sheet {
  const measures = footprintMeasures(busCase);
  const row = (name: string, colour: string, footprint: Footprint) => ({
    colour,
    cells: [name, footprint.electricBuses + footprint.fuelBuses, ...measures.map(({ key }) => footprint[key])],
  });
  const { title, note } = verdict(comparison, risk, busCase, sureness);
  const isCompared = isBesideDiesel(comparison, busCase);
  return {
    name: 'against-diesel',
    title,
    note,
    columns: [{ label: 'Fleet' }, { label: 'Buses', format: formatNumber }, ...measures],
    rows: [
      row('This plan', COLOURS.accent, comparison.own),
      ...(isCompared ? [row('Diesel alone', COLOURS.fuel, comparison.diesel)] : []),
    ],
  };
}
