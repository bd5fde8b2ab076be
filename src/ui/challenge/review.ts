import { planFlows, type SiteFlows } from '../../analysis/flows';
import { builtSites, type BuiltSite } from '../../analysis/investments';
import { searchSpread } from '../../analysis/real-difference';
import { energyKwh, highest, lowest, total } from '../../analysis/series';
import { fleetSize } from '../../analysis/summary';
import { describeLimit } from '../../figures/compare/reasons';
import type { BindingLimit } from '../../insight/why-changed';
import { dailyCosts } from '../../model/costs';
import { formatCount, formatKw, formatKwh, formatMoney, formatPercent } from '../../figures/format';
import type { Solved } from '../state';

/** Smaller sums, as a share of the cost, are not worth a remark. */
const NOTABLE_SHARE = 0.001;
/** Something that is used less than this is oversized. */
const WELL_USED_SHARE = 0.75;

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

export interface Remark {
  /** The money at stake. The remarks overlap, so these do not add up. */
  perDay: number;
  text: string;
}

function chargerRemarks({ busCase, plan }: Solved, built: BuiltSite, peakKw: number): Remark[] {
  const costs = dailyCosts(busCase);
  const used = new Set(
    plan.buses.flatMap((bus) => bus.activities.map((each) => each.kind === 'charge' && each.charger)),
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
  const text = `${built.name} has ${formatKw(installedKw)} of chargers, and never draws more than ${formatKw(peakKw)}.`;
  return [{ perDay: cost * (1 - peakKw / installedKw), text }];
}

/** `days` holds the site's flows in each scenario. */
function siteRemarks(own: Solved, built: BuiltSite, days: SiteFlows[]): Remark[] {
  const { scenarios, stepMinutes, storage } = own.busCase;
  const costs = dailyCosts(own.busCase);
  const expectedKwh = (key: 'pvKw' | 'pvAvailableKw' | 'exportKw') =>
    total([...days.entries()], ([index, day]) => scenarios[index].probability * energyKwh(day[key], stepMinutes));
  const remarks = chargerRemarks(own, built, highest(days[0].chargingKw).value);

  const givenAwayKwh = own.busCase.feedInPerMwh > 0 ? 0 : expectedKwh('exportKw');
  const pvUsed = Math.max(0, expectedKwh('pvKw') - givenAwayKwh) / expectedKwh('pvAvailableKw') || 0;
  if (built.pvKw > 0 && pvUsed < WELL_USED_SHARE)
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

/** Where a design costs more than the planner's or lies idle, the dearest first. */
export function remarksOn(own: Solved, planner: Solved & Pick<Opponent, 'binding'>): Remark[] {
  const { busCase, plan } = own;
  const money = (sum: number) => formatMoney(sum, busCase.currency);
  const extra = (item: keyof typeof plan.cost) => plan.cost[item] - planner.plan.cost[item];
  const [fleet, plannerFleet] = [own, planner].map((solved) => fleetSize(solved.busCase, solved.plan));
  const [extraSupply, extraBill] = [extra('pv') + extra('storage'), extra('electricity')];

  const remarks: Remark[] = [
    {
      perDay: extra('buses'),
      text: `Your design takes ${formatCount(fleet, 'bus', 'buses')}, and the planner's takes ${plannerFleet}.`,
    },
    {
      perDay: extra('chargers'),
      text: `Your chargers cost ${money(extra('chargers'))} a day more than the planner's.`,
    },
    {
      perDay: extra('deadhead'),
      text: `Your buses drive further without passengers, for ${money(extra('deadhead'))} a day more.`,
    },
    {
      perDay: extraSupply + extraBill,
      text:
        extraSupply > 0
          ? `You spend ${money(extraSupply)} a day more on PV and storage, and your bill is ${extraBill < 0 ? 'only ' : ''}${money(Math.abs(extraBill))} ${extraBill < 0 ? 'lower' : 'higher'}.`
          : `Your power bill is ${money(extraBill)} a day higher. ${extraSupply < 0 ? `You save only ${money(-extraSupply)} on PV and storage.` : ''}`.trim(),
    },
  ];
  if (planner.binding)
    remarks.push({
      perDay: Infinity,
      text: `What holds your design back is ${describeLimit(planner.binding, own, 'it')}`,
    });
  const flows = busCase.scenarios.map((_, scenario) => planFlows(busCase, plan, scenario));
  builtSites(busCase, plan).forEach((built) => {
    const days = flows.flatMap((sites) => sites.filter(({ stop }) => stop === built.site.stop));
    if (days.length) remarks.push(...siteRemarks(own, built, days));
  });
  return remarks
    .filter(({ perDay }) => perDay > NOTABLE_SHARE * Math.abs(plan.cost.total))
    .sort((a, b) => b.perDay - a.perDay);
}
