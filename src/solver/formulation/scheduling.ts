import { reachableFrom, type Connection } from '../problem/connections';
import { mergeTerms, termsOf, type LpBuilder, type Term } from '../lp/builder';
import { groupBy } from '../../model/group-by';
import { range } from '../numbers';
import type { Problem } from '../problem/problem';
import { STRAIGHT } from '../problem/timetable';

/** A connection with its binary column, the paper's x. */
export interface Choice extends Connection {
  name: string;
  column: number;
}

const columnsOf = (choices: readonly Choice[]): number[] => choices.map(({ column }) => column);

/** Eqs. 33–35: one connection leads to each trip and one leads from it, and each night costs a bus. */
export function addScheduling(
  lp: LpBuilder,
  problem: Problem,
  connections: readonly Connection[],
  fewestBuses: number,
): Choice[] {
  const { timetable, busCase, sites } = problem;
  const idOf = (trip: number) => timetable.trips[trip].id;
  const choices = connections.map((connection): Choice => {
    const { before, after, site, isNight, km } = connection;
    const name = `${isNight ? 'night' : 'link'}.${idOf(before)}.${idOf(after)}.${site === STRAIGHT ? 'straight' : sites[site].id}`;
    return {
      ...connection,
      name,
      column: lp.column(() => name, { cost: km * busCase.deadhead.costPerKm, upper: 1, integer: true }),
    };
  });
  for (const trip of range(timetable.tripCount)) {
    lp.equal(() => `reached.${idOf(trip)}`, termsOf(columnsOf(choices.filter(({ after }) => after === trip))), 1);
    lp.equal(() => `left.${idOf(trip)}`, termsOf(columnsOf(choices.filter(({ before }) => before === trip))), 1);
  }
  const pinned = busCase.fixed?.buses;
  const fleet = lp.column(() => 'buses', {
    cost: problem.costs.bus,
    lower: pinned ?? fewestBuses,
    upper: pinned ?? timetable.tripCount,
    integer: true,
  });
  const running: Term[] = [...termsOf(columnsOf(choices.filter(({ isNight }) => isNight))), [fleet, -1]];
  lp.row(() => 'fleet', { terms: running, lower: pinned === undefined ? 0 : -Infinity, upper: 0 });
  addSameDutyNextDay(lp, problem, choices);
  return choices;
}

/** Rules 2 and 6: a night leads back to its own duty's first trip. Each first trip sends a marker along its duty. */
function addSameDutyNextDay(lp: LpBuilder, { timetable }: Problem, choices: readonly Choice[]): void {
  const idOf = (trip: number) => timetable.trips[trip].id;
  const pairs = [
    ...groupBy(
      choices.filter(({ isNight }) => !isNight),
      ({ before, after }) => `${before} ${after}`,
    ).values(),
  ];
  const markersByPair = pairs.map((): number[] => []);
  for (const first of new Set(choices.filter(({ isNight }) => isNight).map(({ after }) => after))) {
    const balances = new Map([...reachableFrom(first, choices)].map((trip) => [trip, [] as Term[]]));
    pairs.forEach(([{ before, after }], pair) => {
      if (!balances.has(before)) return;
      const marker = lp.column(() => `dutyOf.${idOf(first)}.${idOf(before)}.${idOf(after)}`);
      markersByPair[pair].push(marker);
      balances.get(before)?.push([marker, -1]);
      balances.get(after)?.push([marker, 1]);
    });
    for (const { isNight, before, after, column } of choices) {
      if (!isNight || after !== first || before === first) continue;
      balances.get(before)?.push([column, -1]);
      balances.get(first)?.push([column, 1]);
    }
    for (const [trip, terms] of balances)
      if (terms.length) lp.equal(() => `sameDuty.${idOf(first)}.${idOf(trip)}`, terms, 0);
  }
  pairs.forEach((ways, pair) =>
    lp.equal(
      () => `marked.${idOf(ways[0].before)}.${idOf(ways[0].after)}`,
      [...termsOf(markersByPair[pair]), ...termsOf(columnsOf(ways), -1)],
      0,
    ),
  );
}

/**
 * Eqs. 24–32, with the duties open: energy above the lowest charge travels along the chosen connections. Returns what
 * is charged on each, as terms.
 */
export function addCarriedEnergy(
  lp: LpBuilder,
  { timetable, usableKwh }: Problem,
  choices: readonly Choice[],
): Term[][] {
  const balances = timetable.trips.map((): Term[] => []);
  const charged = choices.map(({ name, column, before, after, inKwh, outKwh, window, isNight }): Term[] => {
    const arrivingKwh = lp.column(() => `arrivingKwh.${name}`);
    lp.atMost(
      () => `arriving.${name}`,
      [
        [arrivingKwh, 1],
        [column, timetable.kwh[before] + inKwh - usableKwh],
      ],
      0,
    );
    balances[before].push([arrivingKwh, -1], [column, -inKwh]);
    if (isNight) {
      // A bus leaves its depot full.
      balances[after].push([column, usableKwh - outKwh]);
      const refill: Term[] = [
        [column, usableKwh],
        [arrivingKwh, -1],
      ];
      if (!window) lp.equal(() => `full.${name}`, refill, 0);
      return refill;
    }
    const chargedKwh = window ? [lp.column(() => `chargedKwh.${name}`)] : [];
    const leaving = termsOf([arrivingKwh, ...chargedKwh]);
    lp.atMost(() => `ceiling.${name}`, [...leaving, [column, -usableKwh]], 0);
    lp.atLeast(() => `floor.${name}`, [...leaving, [column, -outKwh - timetable.kwh[after]]], 0);
    balances[after].push(...leaving, [column, -outKwh]);
    return termsOf(chargedKwh);
  });
  balances.forEach((terms, trip) =>
    lp.equal(() => `battery.${timetable.trips[trip].id}`, mergeTerms(terms), timetable.kwh[trip]),
  );
  return charged;
}
