// The business case: arithmetic on two finished plans, at today's prices and without inflation.
import type { Case } from '../model/case';
import { costPerDay } from '../model/costs';
import { YEAR_DAYS } from '../model/days';
import { describeRange, isInRange } from '../model/fields';
import { InputError } from '../model/input-error';
import type { Solved } from '../model/plan';
import type { Rivals } from './footprint';
import { assetsOf } from './investments';
import { total } from './series';

export interface Terms {
  /** The horizon. The first bus type's life, if left out. */
  years?: number;
  /** The part of the first purchase of everything but fuel buses that somebody else pays. */
  grantPercent?: number;
}

export const TERM_RANGES = { years: { min: 1, max: 100, whole: true }, grantPercent: { min: 0, max: 100 } };

export interface Appraisal {
  /** The town's outlay in each year, from year 0 to the horizon. */
  cashFlow: { year: number; plan: number; diesel: number }[];
  /** The outlays with interest, less what is left at the horizon. */
  presentCost: { plan: number; diesel: number };
  netPresentValue: number;
  /** The first year from whose end on the plan's summed outlay stays at or below diesel's. */
  paybackYears: number | null;
}

export const usualYears = ({ bus }: Case): number =>
  Math.min(TERM_RANGES.years.max, Math.max(TERM_RANGES.years.min, Math.round(bus.lifeYears)));

/** Keeps thirty lives of 0.1 years from ending a hair after year 3. */
const wholeAbove = (value: number) => Math.max(0, Math.ceil(value - 1e-9));
const toCents = (amount: number) => Math.round(amount * 100) / 100 + 0;

/** What is paid each year, besides purchases. It is all of the cost that is not owned, so no item can be missed. */
export function yearlyOutlay({ busCase, plan }: Solved): number {
  const owned = total(assetsOf(busCase, plan), ({ price, lifeYears }) =>
    costPerDay(price, lifeYears, busCase.interestRate),
  );
  return YEAR_DAYS * (plan.cost.total - owned);
}

function outlaysOf({ busCase, plan }: Solved, years: number, grantPercent: number) {
  const { interestRate } = busCase;
  const assets = assetsOf(busCase, plan);
  const outlays = Array.from({ length: years + 1 }, () => 0);
  const discounted = (amount: number, atYears: number) => amount / (1 + interestRate) ** atYears;
  let presentCost = 0;
  function pay(amount: number, atYears: number) {
    outlays[wholeAbove(atYears)] += amount;
    presentCost += discounted(amount, atYears);
  }

  for (const { price, lifeYears, isFuelBus } of assets) {
    const purchases = wholeAbove(years / lifeYears);
    pay(isFuelBus ? price : price * (1 - grantPercent / 100), 0);
    for (let earlier = 1; earlier < purchases; earlier++) pay(price, earlier * lifeYears);
    const yearsLeft = purchases * lifeYears - years;
    if (yearsLeft > 0)
      presentCost -= discounted(
        costPerDay(price, lifeYears, interestRate) / costPerDay(1, yearsLeft, interestRate),
        years,
      );
  }
  const running = yearlyOutlay({ busCase, plan });
  for (let year = 1; year <= years; year++) pay(running, year);
  return { outlays: outlays.map(toCents), presentCost: toCents(presentCost) };
}

/** Each year's outlay with all those before it. */
export function summedOutlays(cashFlow: Appraisal['cashFlow']): Appraisal['cashFlow'] {
  let [plan, diesel] = [0, 0];
  return cashFlow.map((row) => ({
    year: row.year,
    plan: (plan = toCents(plan + row.plan)),
    diesel: (diesel = toCents(diesel + row.diesel)),
  }));
}

export function appraise(rivals: Rivals, terms: Terms = {}): Appraisal {
  const { years = usualYears(rivals.own.busCase), grantPercent = 0 } = terms;
  for (const [name, value] of [['years', years] as const, ['grantPercent', grantPercent] as const])
    if (!isInRange(value, TERM_RANGES[name]))
      throw new InputError(`"${name}" is ${value}. Give ${describeRange(TERM_RANGES[name])}.`);
  const [own, diesel] = [rivals.own, rivals.diesel].map((solved) => outlaysOf(solved, years, grantPercent));
  const cashFlow = own.outlays.map((plan, year) => ({ year, plan, diesel: diesel.outlays[year] }));
  const lastBehind = summedOutlays(cashFlow).findLastIndex((summed) => summed.plan > summed.diesel);
  return {
    cashFlow,
    presentCost: { plan: own.presentCost, diesel: diesel.presentCost },
    netPresentValue: toCents(diesel.presentCost - own.presentCost),
    paybackYears: lastBehind === years ? null : lastBehind + 1,
  };
}

/** An appraisal and, where it counts on a grant, the same without. */
export interface BusinessCase extends Appraisal {
  grant?: { percent: number; without: Appraisal };
}

export function businessCase(rivals: Rivals, terms: Terms = {}): BusinessCase {
  const { years, grantPercent: percent } = terms;
  return { ...appraise(rivals, terms), ...(percent && { grant: { percent, without: appraise(rivals, { years }) } }) };
}
