// Where prices are flat, the master has no reason to keep a bus's charging in one piece. People have.
import { planCost } from '../../audit/audit';
import { dayPlansOf } from '../../model/days';
import type { Activity, ChargeActivity, Plan } from '../../model/plan';
import { DAY_MINUTES, minuteOfDay } from '../../model/time';
import { roundTo, sumOf } from '../numbers';
import { meanDay } from '../problem/days';
import { expectedDays, type Problem } from '../problem/problem';
import { suppliesAt } from '../problem/sizes';
import { meterPeriods, periodOfStep, stepPartition } from '../problem/time-partition';
import type { Year } from '../problem/year';
import { planDecisions, sessionLoadKw, type PlanDecisions } from './read-plan';

const ROUNDING = 1e-6;

const isCharge = (activity?: Activity): activity is ChargeActivity => activity?.kind === 'charge';

/** Joins the sessions of one day type, in place. It keeps to sites with no PV or storage, whose import is their load. */
class SessionJoiner {
  private readonly decisions: PlanDecisions;
  private readonly pricePerKwh: number[];
  private readonly meters: ReturnType<typeof meterPeriods>;
  private readonly busy = new Map<string, Set<ChargeActivity>>();

  constructor(
    private readonly problem: Problem,
    private readonly plan: Plan,
    private readonly day: Pick<Plan, 'buses' | 'dispatch'>,
  ) {
    this.decisions = planDecisions(problem, plan);
    this.pricePerKwh = meanDay(expectedDays(problem)).pricePerKwh;
    this.meters = problem.periodsPerMeter ? meterPeriods(problem, stepPartition(problem)) : [];
    for (const { id } of plan.chargers) this.busy.set(id, new Set());
    for (const session of day.buses.flatMap(({ activities }) => activities).filter(isCharge))
      this.busy.get(session.charger)?.add(session);
  }

  /** Returns how many sessions fewer there are. */
  joinAll(): number {
    let count = 0;
    for (const { activities, type } of this.day.buses) {
      const { maxChargeKw } = this.problem.busTypes.find(({ id }) => id === type) ?? this.problem.busTypes[0];
      for (let at = 1; at < activities.length; at++) {
        const pair = activities.slice(at - 1, at + 1).filter(isCharge);
        const joined = pair.length === 2 && this.join(pair, maxChargeKw);
        if (!joined) continue;
        activities.splice(--at, 2, joined);
        count++;
      }
    }
    return count;
  }

  /** One session for two, within their own span, if there is one that costs no more and breaks no limit. */
  private join(pair: ChargeActivity[], maxChargeKw: number): ChargeActivity | undefined {
    const { problem, plan, decisions, busy } = this;
    const [first, second] = pair;
    const site = problem.sites.findIndex(
      ({ id }) => id === plan.chargers.find((one) => one.id === first.charger)?.site,
    );
    if (suppliesAt(decisions.sizes, site)) return undefined;
    const kwh = roundTo(first.kwh + second.kwh, 8);
    const options = [...new Set([first.charger, second.charger])].flatMap((charger) => {
      const type = problem.chargerTypes.find(({ id }) => id === plan.chargers.find((one) => one.id === charger)?.type);
      const minutes = (60 * kwh) / Math.min(type?.kw ?? 0, maxChargeKw);
      const spans = [
        [first.start, second.end],
        [first.start, first.end],
        [second.start, second.end],
        [first.start, first.start + minutes],
        [second.end - minutes, second.end],
      ];
      return spans
        .filter(([start, end]) => end - start >= minutes - ROUNDING && start >= first.start && end <= second.end)
        .map(([start, end]): ChargeActivity => ({
          kind: 'charge',
          charger,
          start: roundTo(start, 8),
          end: roundTo(end, 8),
          kwh,
        }));
    });
    for (const option of options.filter((each) => this.isFree(each, pair))) {
      const changeKw = sessionLoadKw(problem, [option]);
      sessionLoadKw(problem, pair).forEach((kw, step) => (changeKw[step] -= kw));
      if (!this.costsNothing(site, changeKw) || !this.gridHolds(site, changeKw)) continue;
      this.shift(site, changeKw);
      for (const session of pair) busy.get(session.charger)?.delete(session);
      busy.get(option.charger)?.add(option);
      return option;
    }
    return undefined;
  }

  private isFree({ charger, start, end }: ChargeActivity, pair: ChargeActivity[]): boolean {
    return [...(this.busy.get(charger) ?? [])].every((other) => {
      const after = minuteOfDay(other.start - start + ROUNDING) - ROUNDING;
      return (
        pair.includes(other) ||
        (after >= end - start - ROUNDING && after + other.end - other.start <= DAY_MINUTES + ROUNDING)
      );
    });
  }

  private costsNothing(site: number, changeKw: Float64Array): boolean {
    const { problem, decisions } = this;
    const { peakKw, connectionKw } = decisions.sizes;
    const loadKw = changeKw.map((kw, step) => kw + decisions.stepLoadKw[site][step]);
    const mostKw = problem.buysConnection ? connectionKw[site] : problem.sites[site].maxKw;
    return (
      sumOf(changeKw, (kw, step) => kw * this.pricePerKwh[periodOfStep(problem, step)]) <= ROUNDING &&
      loadKw.every((kw, step) => changeKw[step] <= ROUNDING || kw <= mostKw) &&
      this.meters.every((steps) => sumOf(steps, ([step, share]) => share * loadKw[step]) <= peakKw[site] + 1e-3)
    );
  }

  private gridHolds(site: number, changeKw: Float64Array): boolean {
    const { problem } = this;
    return this.day.dispatch.every((dispatch, scenario) => {
      const flows = problem.sites.map(({ id }) => dispatch.sites.find(({ stop }) => stop === id));
      return changeKw.every((change, step) => {
        if (Math.abs(change) <= ROUNDING) return true;
        const drawKw = flows.map(
          (own, at) => (own?.importKw?.[step] ?? 0) - (own?.exportKw?.[step] ?? 0) + (at === site ? change : 0),
        );
        return !problem.gridLimits.violations(problem.days[scenario].loadFactor[periodOfStep(problem, step)], drawKw)
          .length;
      });
    });
  }

  private shift(site: number, changeKw: Float64Array): void {
    const loadKw = this.decisions.stepLoadKw[site];
    changeKw.forEach((kw, step) => (loadKw[step] += kw));
    for (const { sites } of this.day.dispatch) {
      const flows = sites.find(({ stop }) => stop === this.problem.sites[site].id);
      if (flows) flows.importKw = Array.from(loadKw, (kw) => roundTo(Math.max(0, kw), 4));
    }
  }
}

/** The plan with sessions joined wherever that is free. It changes the plan that it is given. */
export function withFewerSessions(year: Year, plan: Plan): Plan {
  const joinCount = sumOf(dayPlansOf(plan), (own, day) => new SessionJoiner(year.dayTypes[day], plan, own).joinAll());
  return joinCount ? { ...plan, cost: planCost(year.busCase, plan) } : plan;
}
