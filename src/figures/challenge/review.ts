import { planFlows, type SiteFlows } from '../../analysis/flows';
import { builtSites, type BuiltSite } from '../../analysis/investments';
import { searchSpread } from '../../analysis/real-difference';
import { energyKwh, highest, lowest, total } from '../../analysis/series';
import { fleetSize } from '../../analysis/summary';
import { solvedDays } from '../../analysis/year';
import type { BindingLimit } from '../../insight/why-changed';
import { COST_ITEMS } from '../../model/cost-items';
import { dailyCosts } from '../../model/costs';
import { dayPlansOf, scenariosOfYear } from '../../model/days';
import type { Solved } from '../../model/plan';
import { describeLimit } from '../compare/reasons';
import { costLook } from '../cost-looks';
import { formatCount, formatKw, formatKwh, formatMoney, formatPercent } from '../format';

/** Smaller sums, as a share of the cost, are not worth a remark. */
const NOTABLE_SHARE = 0.001;
/** Something that is used less than this is oversized. */
const WELL_USED_SHARE = 0.75;
const MOST_IDLE_REMARKS = 3;

export interface Score {
  /** The planner's cost as a share of the student's, so 100 is a draw. */
  points: number;
  outcome: 'won' | 'drawn' | 'lost';
  extraPerDay: number;
}

/** The planner's side of the game. Its plan is the best for its case, with what it has learnt from the design. */
export interface Opponent extends Solved {
  /** What its own search ended with. */
  searchedCost: number;
  /** What makes the design dearer, where a test has shown it. */
  binding?: BindingLimit;
}

/** Costs that are within `spread` of each other are a draw. */
export function scoreOf(ownCost: number, plannerCost: number, spread: number): Score {
  const extraPerDay = ownCost - plannerCost;
  // Feed-in can make a cost negative, where a plain ratio would rank the wrong way.
  const share = extraPerDay / (Math.max(Math.abs(ownCost), Math.abs(plannerCost)) || 1);
  if (Math.abs(extraPerDay) <= spread) return { points: 100, outcome: 'drawn', extraPerDay };
  const points = 100 * (1 - share);
  return share < 0
    ? { points: Math.ceil(points), outcome: 'won', extraPerDay }
    : { points: Math.max(0, Math.floor(points)), outcome: 'lost', extraPerDay };
}

/** A design wins or draws against the planner's own search, since the planner takes over any plan that beats it. */
export function judge(own: Solved, planner: Opponent): Score {
  const against = (cost: number) => scoreOf(own.plan.cost.total, cost, searchSpread([planner.plan]));
  const score = against(planner.searchedCost);
  return score.outcome === 'lost' ? against(planner.plan.cost.total) : score;
}

export function verdictOf({ outcome, extraPerDay }: Score, currency: string): string {
  if (outcome === 'drawn') return 'A draw: you matched the planner';
  const sum = formatMoney(Math.abs(extraPerDay), currency);
  return outcome === 'won' ? `You beat the planner by ${sum} a day` : `The planner wins by ${sum} a day`;
}

interface Remark {
  /** The cost of what lies idle, which ranks the remarks. */
  perDay: number;
  text: string;
}

function chargerRemarks({ busCase, plan }: Solved, built: BuiltSite, peakKw: number): Remark[] {
  const costs = dailyCosts(busCase);
  const used = new Set(
    dayPlansOf(plan)
      .flatMap(({ buses }) => buses)
      .flatMap((bus) => bus.activities.map((each) => each.kind === 'charge' && each.charger)),
  );
  const idle = built.chargers.flatMap(({ type }) => {
    const unused = plan.chargers.filter(
      (each) => each.site === built.site.stop && each.type === type.id && !used.has(each.id),
    );
    const text = `${built.name}: no bus ever uses ${formatCount(unused.length, 'charger')} of ${formatKw(type.kw)}.`;
    return unused.length ? { perDay: unused.length * costs.charger(type), text } : [];
  });
  const installedKw = total(built.chargers, ({ type, count }) => type.kw * count);
  if (idle.length || peakKw >= WELL_USED_SHARE * installedKw) return idle;
  const cost = total(built.chargers, ({ type, count }) => costs.charger(type) * count);
  const text = `${built.name} has ${formatKw(installedKw)} of chargers, which never draw more than ${formatKw(peakKw)}.`;
  return [{ perDay: cost * (1 - peakKw / installedKw), text }];
}

/** `days` holds the site's flows in each of `scenariosOfYear`. */
function siteRemarks(own: Solved, built: BuiltSite, days: SiteFlows[]): Remark[] {
  const { stepMinutes, storage } = own.busCase;
  const scenarios = scenariosOfYear(own.busCase);
  const costs = dailyCosts(own.busCase);
  const expectedKwh = (key: 'pvKw' | 'pvAvailableKw' | 'exportKw') =>
    total([...days.entries()], ([index, day]) => scenarios[index].share * energyKwh(day[key], stepMinutes));
  const remarks = chargerRemarks(own, built, Math.max(...days.map((day) => highest(day.chargingKw).value)));

  const givenAwayKwh = own.busCase.feedInPerMwh > 0 ? 0 : expectedKwh('exportKw');
  const pvUsed = Math.max(0, expectedKwh('pvKw') - givenAwayKwh) / expectedKwh('pvAvailableKw');
  if (expectedKwh('pvAvailableKw') > 0 && pvUsed < WELL_USED_SHARE)
    remarks.push({
      perDay: built.pvKw * costs.pvPerKw * (1 - pvUsed),
      text: `${built.name}: ${formatPercent(1 - pvUsed, 0)} of what its PV could give is unused or given away.`,
    });

  const swingKwh = Math.max(...days.map(({ storedKwh }) => highest(storedKwh).value - lowest(storedKwh).value));
  const storageUsed = swingKwh / (built.storageKwh * (storage.socMax - storage.socMin));
  if (built.storageKwh > 0 && storageUsed < WELL_USED_SHARE) {
    const cause =
      built.pvKw === 0 && !storage.chargeFromGrid ? ' It may charge only from PV, and there is none here.' : '';
    remarks.push({
      perDay: built.storageKwh * costs.storagePerKwh * (1 - storageUsed),
      text: `${built.name}: ${swingKwh < 0.5 ? 'none' : `at most ${formatKwh(swingKwh)}`} of its ${formatKwh(built.storageKwh)} of storage is ever used.${cause}`,
    });
  }
  return remarks;
}

/** Every item in which the two costs differ, the largest overspend first. The sums shown add up to the verdict's. */
function costRemarks(own: Solved, planner: Solved): string[] {
  const [yours, theirs] = [own.plan.cost, planner.plan.cost];
  // In cents where the verdict is.
  const digits = Math.abs(yours.total - theirs.total) < 9.995 ? 2 : 0;
  const shown = (sum: number) => Number(sum.toFixed(digits));
  const items = COST_ITEMS.map((item) => ({ item, extra: yours[item] - theirs[item] }))
    .filter(({ extra }) => shown(extra))
    .sort((a, b) => b.extra - a.extra);
  const rest = shown(shown(yours.total - theirs.total) - total(items, ({ extra }) => shown(extra)));
  const [fleet, plannerFleet] = [own, planner].map(({ busCase, plan }) => fleetSize(busCase, plan));
  const fleets = fleet === plannerFleet ? '' : `, for ${fleet} against the planner's ${plannerFleet}`;
  const amount = (extra: number) =>
    `${formatMoney(Math.abs(shown(extra)), own.busCase.currency, digits)} a day ${extra > 0 ? 'more' : 'less'}`;
  return [
    ...items.map(
      ({ item, extra }) => `${costLook(item, own.busCase).label}: ${amount(extra)}${item === 'buses' ? fleets : ''}.`,
    ),
    ...(rest ? [`Rounding: ${amount(rest)}.`] : []),
  ];
}

/** Where a design costs more than the planner's, then what holds it back and what lies idle. */
export function remarksOn(own: Solved, planner: Solved & Pick<Opponent, 'binding'>): string[] {
  const { busCase, plan } = own;
  const flows = solvedDays(own).flatMap((day) =>
    day.busCase.scenarios.map((_, scenario) => planFlows(day.busCase, day.plan, scenario)),
  );
  const idle = builtSites(busCase, plan)
    .flatMap((built) => {
      const days = flows.flatMap((sites) => sites.filter(({ stop }) => stop === built.site.stop));
      return days.length ? siteRemarks(own, built, days) : [];
    })
    .filter(({ perDay }) => perDay > NOTABLE_SHARE * Math.abs(plan.cost.total))
    .sort((a, b) => b.perDay - a.perDay);
  return [
    ...costRemarks(own, planner),
    ...(planner.binding ? [`What holds your design back is ${describeLimit(planner.binding, own, 'it')}`] : []),
    ...idle.slice(0, MOST_IDLE_REMARKS).map(({ text }) => text),
  ];
}
