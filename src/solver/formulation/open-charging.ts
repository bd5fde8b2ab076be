import { groupBy } from '../../model/group-by';
import { clockTime } from '../../model/time';
import { ABSENT, mergeTerms, termsOf, type LpBuilder, type Term } from '../lp/builder';
import { mayCharge, type Connection } from '../problem/connections';
import { cutDay, type Interval } from '../problem/intervals';
import type { Problem } from '../problem/problem';
import type { TimePartition } from '../problem/time-partition';
import type { SiteChargers } from './charger-counts';
import type { SiteEnergy } from './charging';
import type { Choice } from './scheduling';

export interface OpenCharging extends SiteEnergy {
  /** Each lists the choices that would have a bus present. */
  intervals: Interval[];
  /** By interval, then by `stayKey`: the columns of its energy, one for each type of charger. */
  kwhByStay: Map<string, number[]>[];
}

/** One type's connections from one trip to one site arrive together, so they share their charging columns. */
export const stayKey = ({ before, isNight, type, avoidableMinutes }: Connection): string =>
  `${before} ${isNight} ${type} ${avoidableMinutes > 0}`;

/** Eqs. 5–23, with the duties and the chargers open: a bus charges only where its connection has it present. */
export function addOpenCharging(
  lp: LpBuilder,
  problem: Problem,
  partition: TimePartition,
  chargers: readonly SiteChargers[],
  choices: readonly Choice[],
  chargedOn: readonly Term[][],
): OpenCharging[] {
  return chargers.map((own, site) => {
    const windows = new Map([...choices.entries()].filter(([, way]) => way.site === site && mayCharge(problem, way)));
    const intervals = cutDay(problem, partition, windows);
    const kwhByStay = intervals.map((interval) => addChargerTime(lp, problem, site, own, interval, choices));
    for (const [key, members] of groupBy(windows.keys(), (at) => stayKey(choices[at]))) {
      const name = stayName(problem, choices[members[0]]);
      const { usableKwh } = problem.busTypes[choices[members[0]].type];
      const columns = kwhByStay.map((stays) => stays.get(key) ?? []);
      const delivered = termsOf(columns.flat(), -1);
      lp.equal(() => `charged.${name}`, mergeTerms([...members.flatMap((at) => chargedOn[at]), ...delivered]), 0);
      // One stay fills at most a battery, and only from a whole charger. It tightens the LP, which would buy slivers.
      own.types.forEach(({ column }, place) => {
        const fromType = termsOf(columns.flatMap((byType) => byType[place] ?? []));
        lp.atMost(() => `whole.${name}.${place}`, [...fromType, [column, -usableKwh]], 0);
      });
      if (own.opened !== ABSENT) lp.atLeast(() => `opened.${name}`, [...delivered, [own.opened, usableKwh]], 0);
    }
    return { intervals, kwhByStay, kwh: kwhByStay.map((stays) => [...stays.values()].flat()) };
  });
}

const stayName = ({ sites, timetable, busTypes }: Problem, { site, isNight, before, type }: Connection): string =>
  `${sites[site].id}.${isNight ? 'night' : 'after'}.${timetable.trips[before].id}` +
  (busTypes.length > 1 ? `.${busTypes[type].id}` : '');

/** Rule 8 in minutes: no bus is on chargers, and no charger is in use, for longer than the interval. */
function addChargerTime(
  lp: LpBuilder,
  problem: Problem,
  site: number,
  { types }: SiteChargers,
  interval: Interval,
  choices: readonly Choice[],
): Map<string, number[]> {
  const when = clockTime(interval.start);
  const hoursByType = types.map((): Term[] => []);
  const present = groupBy(
    interval.stays.map((at) => choices[at]),
    stayKey,
  );
  const stays = [...present].map(([key, ways]): [string, number[]] => {
    const name = `${stayName(problem, ways[0])}.${when}`;
    const bus = problem.busTypes[ways[0].type];
    const hours = types.map(({ kw: chargerKw }, place): Term => {
      const kw = Math.min(chargerKw, bus.maxChargeKw);
      // Rule 23: a bus that could stand at a depot instead is paid for at least its plugging in and its charging.
      const paidMinutes =
        ways[0].avoidableMinutes > 0 ? 60 / kw + problem.timetable.rules.plugMinutes / bus.usableKwh : 0;
      const column = lp.column(() => `kwh.${name}.${Math.round(chargerKw)}kW`, {
        cost: paidMinutes * bus.costPerPaidMinute,
      });
      hoursByType[place].push([column, 60 / kw]);
      return [column, 60 / kw];
    });
    const isThere = ways.map(({ column }): Term => [column, interval.start - interval.end]);
    lp.atMost(() => `present.${name}`, [...hours, ...isThere], 0);
    return [key, hours.map(([column]) => column)];
  });
  types.forEach(({ column, kw }, place) =>
    lp.atMost(
      () => `chargers.${problem.sites[site].id}.${when}.${Math.round(kw)}kW`,
      [...hoursByType[place], [column, interval.start - interval.end]],
      0,
    ),
  );
  return new Map(stays);
}
