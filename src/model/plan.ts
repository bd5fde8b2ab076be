import * as v from 'valibot';
import type { Case } from './case';
import { COST_ITEMS, COST_KINDS, costLabel, type CostItem } from './cost-items';
import { group, identifier, list, quantity, text } from './fields';
import { quoteSome } from './input-error';
import { LIMITS, type Unit } from './limits';

// The schema holds the shape alone. Signs and the case's limits are rules, which the audit reports.
const amount = (label: string, unit: Unit, description: string) => quantity(label, unit, description, {});
const start = amount('Start', 'min', "Minutes from the service day's midnight.");
const end = amount('End', 'min', 'May pass 1440.');

const charger = group('Charger', 'One charger.', {
  id: identifier('Id', 'A unique id.'),
  site: identifier('Site', 'A stop id.'),
  type: identifier('Type', 'A charger type id.'),
});

const builtSite = group('Site', 'What is built at one site.', {
  stop: identifier('Stop', 'A stop id.'),
  pvKw: v.optional(amount('PV', 'kW', 'The PV size.'), 0),
  storageKwh: v.optional(amount('Storage', 'kWh', 'The storage size.'), 0),
});

const deadheadActivity = v.object({
  kind: v.literal('deadhead'),
  from: identifier('From', 'A stop id.'),
  to: identifier('To', 'A stop id.'),
  start,
  end,
});
const tripActivity = v.object({ kind: v.literal('trip'), trip: identifier('Trip', 'A trip id.') });
const chargeActivity = v.object({
  kind: v.literal('charge'),
  charger: identifier('Charger', 'A charger id.'),
  start,
  end,
  kwh: amount('Energy', 'kWh', 'Taken at even power.'),
});
const activity = v.variant('kind', [deadheadActivity, tripActivity, chargeActivity], '"deadhead", "trip" or "charge"');

const bus = group('Bus', 'One duty.', {
  id: identifier('Id', 'A unique id.'),
  type: v.optional(identifier('Type', "A bus type id; the case's first if left out.")),
  depot: identifier('Depot', 'A stop id.'),
  activities: list('Activities', 'In time order.', activity, 10 * LIMITS.trips),
});

const series = (label: string, description: string) =>
  v.optional(list(label, `${description} One value a step; all zeros if left out.`, amount(label, 'kW', 'One step.')));

const siteDispatch = group('Site dispatch', "One site's day.", {
  stop: identifier('Stop', 'A stop id.'),
  storedKwhAtStart: v.optional(amount('Stored at midnight', 'kWh', 'Also what is stored at the end of the day.'), 0),
  pvKw: series('PV', 'PV used.'),
  chargeKw: series('Storage charge', 'Power into storage.'),
  dischargeKw: series('Storage discharge', 'Power out of storage.'),
  importKw: series('Import', 'Power bought.'),
  exportKw: series('Export', 'Power exported.'),
});

const dispatch = group('Dispatch', 'The flows in one scenario.', {
  scenario: identifier('Scenario', "The scenario's name."),
  sites: list('Sites', 'A site left out has no flows.', siteDispatch),
});

const buses = list('Buses', 'The buses that run; in a year, on its first day type.', bus, LIMITS.trips);
const dispatches = list('Dispatch', 'One for each scenario of that day.', dispatch);

const laterDay = group('Day', 'A day type after the first.', {
  day: identifier('Day type', 'Its id in the case.'),
  buses: list('Buses', 'The buses that run on it.', bus, LIMITS.trips),
  dispatch: dispatches,
});

const daily = (label: string, description: string) => amount(label, 'money/day', description);
const costItems = COST_ITEMS.map((item) => {
  const sum = daily(costLabel(item), COST_KINDS[item].description);
  return [item, COST_KINDS[item].isRequired ? sum : v.optional(sum, 0)];
});
const cost = group('Cost', "Per day: the year's, over 365.", {
  ...(Object.fromEntries(costItems) as Record<CostItem, ReturnType<typeof daily>>),
  total: daily('Total', 'The sum of the others.'),
});

export const EFFORTS = ['quick', 'normal', 'thorough'] as const;
export const SEEDS = { min: 0, max: 2 ** 32 - 1, whole: true };

/** How a plan came about. Each ends the sentence "It comes from …". */
export const PLAN_WAYS = {
  cold: 'a search from nothing, which the same release, case, seed and effort repeat',
  exact: 'a search from nothing and then the exact mode',
  warm: 'a search that started from an earlier plan, so a new solve may give another',
  kept: "an earlier plan's duties and chargers, so a new solve may give another",
  borrowed: 'the solve of another case, so a new solve may give another',
  partial: 'a search that had a deadline or had not ended, so a new solve may give another',
};
export type PlanWay = keyof typeof PLAN_WAYS;

const choice = <Value extends string>(label: string, description: string, values: readonly Value[]) =>
  v.pipe(v.picklist(values, `one of ${quoteSome(values)}`), v.metadata({ label, description }));

const madeBy = group('Made by', 'What made the plan, for citing it. The audit ignores it.', {
  release: identifier('Release', "Busbar's version."),
  caseKey: identifier('Case key', 'A hash of all in the case that a plan depends on.'),
  seed: quantity('Seed', '', 'Of the solve.', SEEDS),
  effort: choice('Effort', 'Of the solve.', EFFORTS),
  way: choice('Way', 'How the solve went about it.', Object.keys(PLAN_WAYS) as PlanWay[]),
});

export const planSchema = group('Plan', 'The answer of the planner.', {
  format: v.literal('busbar-plan', '"busbar-plan"'),
  version: v.literal(1, '1'),
  caseName: v.optional(text('Case', 'The name of the case that it was made for.')),
  chargers: list('Chargers', 'The chargers to build.', charger, LIMITS.sites * LIMITS.items),
  sites: list('Sites', 'PV and storage to build. A site left out has none.', builtSite),
  buses,
  dispatch: dispatches,
  moreDays: v.optional(list('More days', "The case's other day types.", laterDay, LIMITS.dayTypes)),
  cost,
  lowerBound: v.optional(v.nullable(daily('Lower bound', 'No plan of the case costs less. May be null.')), null),
  madeBy: v.optional(madeBy),
});

export type Plan = v.InferOutput<typeof planSchema>;

/** A plan that has passed the audit, with the valid case that it was made for. */
export interface Solved {
  busCase: Case;
  plan: Plan;
}

export type Cost = Plan['cost'];
export type Charger = Plan['chargers'][number];
export type PlannedBus = Plan['buses'][number];
export type Activity = PlannedBus['activities'][number];
export type ChargeActivity = Extract<Activity, { kind: 'charge' }>;
export type SiteDispatch = Plan['dispatch'][number]['sites'][number];
