import type { Solved } from '../../model/plan';
import type { Work } from '../voltages';
import { replayer, runsEmpty, USUAL_BAD_DAY, type BadDayOptions } from './drawn-days';

/** On how many ordinary days some bus runs empty. */
export interface Risk {
  days: number;
  daysEmpty: number;
  /** Added up over the days. */
  busesEmpty: number;
}

/** A plan holds if a bus runs empty on at most this share of ordinary days. */
export const ACCEPTED_RISK = 0.05;

/** Trips run late and consumption varies, around just what was planned. */
export const ORDINARY_DAYS: BadDayOptions = { ...USUAL_BAD_DAY, moreEnergyPercent: 0 };

export const riskShare = ({ days, daysEmpty }: Risk): number => daysEmpty / days;
export const holds = (risk: Risk, accepted = ACCEPTED_RISK): boolean => riskShare(risk) <= accepted;

interface Sample extends Partial<Pick<BadDayOptions, 'days' | 'seed'>> {
  /** No further hundred days are run once a bus has run empty on this many. */
  enoughEmpty?: number;
}

export function* ordinaryRisk(solved: Solved, { enoughEmpty = Infinity, ...sample }: Sample = {}): Work<Risk> {
  const risk = { days: 0, daysEmpty: 0, busesEmpty: 0 };
  for (const { runs } of replayer(solved)({ ...ORDINARY_DAYS, ...sample })) {
    const empty = runs.filter(runsEmpty).length;
    risk.days++;
    risk.busesEmpty += empty;
    if (empty) risk.daysEmpty++;
    if (risk.daysEmpty >= enoughEmpty && risk.days % 100 === 0) break;
    yield;
  }
  return risk;
}

/** By a plan's dispatch, which a later bound leaves alone. */
const knownRisks = new WeakMap<object, { busCase: object; risk: Risk }>();

export function knownRisk({ busCase, plan }: Solved): Risk | undefined {
  const known = knownRisks.get(plan.dispatch);
  return known?.busCase === busCase ? known.risk : undefined;
}

/** The risk that stands beside a verdict: that of a bad day with no extra consumption. It is worked out once. */
export function* statedRisk(solved: Solved): Work<Risk> {
  const risk = knownRisk(solved) ?? (yield* ordinaryRisk(solved));
  knownRisks.set(solved.plan.dispatch, { busCase: solved.busCase, risk });
  return risk;
}
