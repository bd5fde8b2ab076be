import type { Cost } from './plan';

export type CostItem = Exclude<keyof Cost, 'total'>;

/** What a plan's total is made of, in the order of the plan file. */
export const COST_ITEMS = [
  'buses',
  'chargers',
  'pv',
  'storage',
  'electricity',
  'deadhead',
  'running',
  'drivers',
  'peak',
  'carbon',
] as const satisfies CostItem[];

/** Fills in the items left out as 0, and adds them up. */
export function costOf(items: Partial<Record<CostItem, number>>): Cost {
  const cost = Object.fromEntries(COST_ITEMS.map((item) => [item, items[item] ?? 0])) as Record<CostItem, number>;
  return { ...cost, total: COST_ITEMS.reduce((total, item) => total + cost[item], 0) };
}

/** Dispatching the same duties twice moves the cost by up to about this share. */
const NOISE_SHARE = 0.0005;

/** Whether a saving is worth changing the plan that someone has seen. */
export const isReallyCheaper = (one: { total: number }, other: { total: number }): boolean =>
  one.total < other.total - NOISE_SHARE * Math.abs(other.total) - 0.005;
