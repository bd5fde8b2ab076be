import { chargedKwh } from '../../analysis/day-types';
import { total } from '../../analysis/series';
import { fleetSize } from '../../analysis/summary';
import { overYear } from '../../analysis/year';
import { RELAXED_V_MIN, type LimitName } from '../../insight/limits';
import type { BindingLimit, Reason } from '../../insight/why-changed';
import { COST_ITEMS, costName, type CostItem } from '../../model/cost-items';
import type { Cost, Solved } from '../../model/plan';
import { formatChange, formatCount, formatList, formatMoney, formatPercent, formatQuantity } from '../format';
import { sentences } from '../names';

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

const NOTABLE_ENERGY_SHARE = 0.03;

const moneyOf =
  ({ busCase }: Solved) =>
  (sum: number) =>
    formatMoney(sum, busCase.currency);

/** The items that change, the largest change first. */
const itemChanges = (before: Cost, after: Cost) =>
  COST_ITEMS.map((item) => ({ item, change: after[item] - before[item] })).sort(
    (one, other) => Math.abs(other.change) - Math.abs(one.change),
  );

/** Rounds as the summary does, so that parts add up to the change shown there. Where that shows none, cents are kept. */
function roundingOf(from: Solved, to: Solved) {
  const digits = from.plan.cost.total.toFixed(0) === to.plan.cost.total.toFixed(0) ? 2 : 0;
  const rounded = (sum: number) => Number(sum.toFixed(digits));
  return {
    rounded,
    between: (before: Cost, after: Cost) => rounded(rounded(after.total) - rounded(before.total)),
    money: (sum: number) => formatMoney(sum, to.busCase.currency, digits),
  };
}

/** "the voltage limit: with it at 0.80 pu, this case needs only 10 buses and costs €1,830 a day." */
export function describeLimit({ limit, relaxed }: BindingLimit, dear: Solved, subject: string): string {
  const [cause, without] = LIMIT_WORDS[limit];
  const [fleet, fleetBefore] = [relaxed, dear].map(({ busCase, plan }) => fleetSize(busCase, plan));
  const buses = fleet < fleetBefore ? `needs only ${formatCount(fleet, 'bus', 'buses')} and ` : '';
  return `${cause}: ${without}, ${subject} ${buses}costs ${moneyOf(dear)(relaxed.plan.cost.total)} a day.`;
}

function itemWords(item: CostItem, from: Solved, to: Solved): string {
  const name = costName(item, from.busCase, to.busCase);
  if (name === 'buses' && to.busCase.bus.batteryPricePerKwh) return 'buses and their batteries';
  return item === 'electricity' ? 'the power bill' : item === 'peak' ? `the ${name}` : name;
}

/** `repriced` is the cost of the starting plan at the new prices. */
function describePrices(repriced: Cost, from: Solved, to: Solved): string {
  const { between, money } = roundingOf(from, to);
  const byPrices = between(from.plan.cost, repriced);
  const [lead] = itemChanges(from.plan.cost, repriced);
  const mostly =
    lead.change / (repriced.total - from.plan.cost.total) > 0.5 ? `, mostly for ${itemWords(lead.item, from, to)}` : '';
  const now = byPrices ? `${money(Math.abs(byPrices))} ${byPrices > 0 ? 'more' : 'less'}${mostly}` : 'the same';
  const rest = between(repriced, to.plan.cost);
  const saves = byPrices > 0 ? 'wins back' : byPrices < 0 ? 'saves another' : 'saves';
  return sentences(
    `Prices are the cause: the starting plan would now cost ${now}.`,
    rest !== 0 && `Planning anew ${rest < 0 ? saves : 'adds'} ${money(Math.abs(rest))}.`,
  );
}

function describeItems(from: Solved, to: Solved): string {
  const { rounded, between, money } = roundingOf(from, to);
  const [lead, second, ...others] = itemChanges(from.plan.cost, to.plan.cost);
  const lesser = [
    { name: itemWords(second.item, from, to), change: rounded(second.change) },
    { name: 'the rest', change: rounded(total(others, ({ change }) => change)) },
  ];
  // The largest part takes up the rounding, where it matters least.
  const change = rounded(between(from.plan.cost, to.plan.cost) - total(lesser, (part) => part.change));
  const parts = [{ name: itemWords(lead.item, from, to), change }, ...lesser].filter((part) => part.change);
  return `The change is ${formatList(parts.map(({ name, change }) => `${formatChange(change, money)} for ${name}`))}.`;
}

const yearKwh = (solved: Solved) => overYear(solved, ({ plan }) => chargedKwh(plan));

function describeEnergy(from: Solved, to: Solved): string {
  const change = yearKwh(to) / yearKwh(from) - 1;
  if (!Number.isFinite(change) || Math.abs(change) < NOTABLE_ENERGY_SHARE) return '';
  if (change === -1) return 'The buses take no electricity.';
  return `The buses take ${change > 0 ? `${formatPercent(change, 0)} more` : `${formatPercent(Math.min(-change, 0.99), 0)} less`} electricity.`;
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
    case 'search':
      return after.total > before.total
        ? `The search missed a cheaper plan: the starting plan is still valid, and would cost ${money(reason.cost.total)} a day.`
        : `The first search missed this plan: before your change, it would have cost ${money(reason.cost.total)} a day.`;
    case 'mixed':
    case 'unknown':
      return sentences(describeItems(from, to), describeEnergy(from, to));
  }
}
