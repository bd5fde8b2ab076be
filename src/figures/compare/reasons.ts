import { total } from '../../analysis/series';
import { fleetSize } from '../../analysis/summary';
import { RELAXED_V_MIN, type LimitName } from '../../insight/limits';
import type { BindingLimit, Reason } from '../../insight/why-changed';
import { COST_ITEMS, type CostItem } from '../../model/cost-items';
import type { Cost, Solved } from '../../model/plan';
import { formatChange, formatCount, formatMoney, formatPercent, formatQuantity } from '../format';

/** Each limit as a cause, and the case without it. */
const LIMIT_WORDS: Record<LimitName, [cause: string, relaxed: string]> = {
  voltage: ['the voltage limit', `with it at ${formatQuantity(RELAXED_V_MIN, 'pu', 2)}`],
  lines: ['the rating of the feeder’s lines', 'with no ratings'],
  connections: ['the size of the sites’ grid connections', 'with ample connections'],
  electricBuses: ['the cap on electric buses', 'with no cap'],
  dieselBuses: ['the cap on diesel buses', 'with no cap'],
  depotChargers: ['the limit on buses per depot charger', 'without it'],
  chargingPower: ['the bus’s charging limit', 'without it'],
  layover: ['the layover', 'with none'],
  pinnedChargers: ['the choice of chargers', 'with that left to the planner'],
  battery: ['how much a battery holds', 'with ample batteries at the same price and weight'],
};

const ITEM_WORDS: Record<CostItem, string> = {
  buses: 'buses',
  chargers: 'chargers',
  pv: 'PV',
  storage: 'storage',
  electricity: 'the power bill',
  deadhead: 'deadheads',
  running: 'upkeep and fuel',
  drivers: 'drivers',
  peak: 'the peak charge',
  carbon: 'carbon',
};

const NOTABLE_ENERGY_SHARE = 0.03;

const moneyOf =
  ({ busCase }: Solved) =>
  (sum: number) =>
    formatMoney(sum, busCase.currency);

/** The item that moves furthest in the direction of the total. */
function leadingItem(before: Cost, after: Cost): CostItem {
  const lead = (item: CostItem) => (after[item] - before[item]) * Math.sign(after.total - before.total);
  return COST_ITEMS.reduce((best, item) => (lead(item) > lead(best) ? item : best));
}

/** "the voltage limit: with it at 0.80 pu, this case needs only 10 buses and costs €1,830 a day." */
export function describeLimit({ limit, relaxed }: BindingLimit, dear: Solved, subject: string): string {
  const [cause, without] = LIMIT_WORDS[limit];
  const [fleet, fleetBefore] = [relaxed, dear].map(({ busCase, plan }) => fleetSize(busCase, plan));
  const buses = fleet < fleetBefore ? `needs only ${formatCount(fleet, 'bus', 'buses')} and ` : '';
  return `${cause}: ${without}, ${subject} ${buses}costs ${moneyOf(dear)(relaxed.plan.cost.total)} a day.`;
}

function itemWords(item: CostItem, { busCase }: Solved): string {
  return item === 'buses' && busCase.bus.batteryPricePerKwh ? 'buses and their batteries' : ITEM_WORDS[item];
}

/** `repriced` is the cost of the cheaper plan in the dearer case. */
function describePrices(repriced: Cost, from: Solved, to: Solved): string {
  const money = moneyOf(to);
  const isDearer = to.plan.cost.total > from.plan.cost.total;
  const { cost } = (isDearer ? from : to).plan;
  const rise = `${money(repriced.total - cost.total)} more, mostly for ${itemWords(leadingItem(cost, repriced), to)}.`;
  if (!isDearer) return `Prices are the cause: before your change, this plan would have cost ${rise}`;
  const wonBack = repriced.total - to.plan.cost.total;
  const replanning = wonBack >= 0.5 ? ` Planning anew wins back ${money(wonBack)}.` : '';
  return `Prices are the cause: the starting plan would now cost ${rise}${replanning}`;
}

const chargedKwh = ({ plan }: Solved) =>
  total(
    plan.buses.flatMap((bus) => bus.activities),
    (activity) => (activity.kind === 'charge' ? activity.kwh : 0),
  );

function describeEnergy(from: Solved, to: Solved): string {
  const change = chargedKwh(to) / chargedKwh(from) - 1;
  if (!Number.isFinite(change) || Math.abs(change) < NOTABLE_ENERGY_SHARE) return '';
  return `The buses take ${formatPercent(Math.abs(change), 0)} ${change > 0 ? 'more' : 'less'} electricity. `;
}

/** One line on why the cost went from one plan's to the other's. Where no cause is proven, it names none. */
export function describeReason(reason: Reason, from: Solved, to: Solved): string {
  const money = moneyOf(to);
  const [before, after] = [from.plan.cost, to.plan.cost];
  switch (reason.kind) {
    case 'no-real-difference':
      return Math.abs(after.total - before.total) < 0.005
        ? 'No difference in cost.'
        : `No real difference in cost: two searches can differ by ${money(reason.spread)} a day by chance.`;
    case 'prices':
      return describePrices(reason.cost, from, to);
    case 'limit':
      return after.total > before.total
        ? `What binds is ${describeLimit(reason, to, 'this case')}`
        : `What held the starting plan back was ${describeLimit(reason, from, 'it')}`;
    case 'unknown': {
      const item = leadingItem(before, after);
      return `${describeEnergy(from, to)}The largest change is in ${itemWords(item, to)}: ${formatChange(after[item] - before[item], money)} a day.`;
    }
  }
}
