import { groupBy } from '../../model/group-by';
import { mergeTerms, termsOf, type LpBuilder, type Term } from '../lp/builder';
import { range } from '../numbers';
import { leastCost, reachableFrom, type Connection } from '../problem/connections';
import type { Problem } from '../problem/problem';
import { STRAIGHT } from '../problem/timetable';

/** A connection with its binary column, the paper's x. */
export interface Choice extends Connection {
  name: string;
  column: number;
}

const columnsOf = (choices: readonly Choice[]): number[] => choices.map(({ column }) => column);

/** Eqs. 33–35 and rule 14: one connection leads to each trip, one of the same type leads on, and each night is a bus. */
export function addScheduling(
  lp: LpBuilder,
  problem: Problem,
  connections: readonly Connection[],
  buses: readonly number[],
): Choice[] {
  const { timetable, busTypes, sites } = problem;
  const idOf = (trip: number) => timetable.trips[trip].id;
  const suffix = (type: number) => (busTypes.length > 1 ? `.${busTypes[type].id}` : '');
  const choices = connections.map((connection): Choice => {
    const { type, before, after, site, isNight } = connection;
    const way = site === STRAIGHT ? 'straight' : sites[site].id;
    const name = `${isNight ? 'night' : 'link'}.${idOf(before)}.${idOf(after)}.${way}${suffix(type)}`;
    const cost = leastCost(problem, connection) + busTypes[type].tripCost[after];
    return { ...connection, name, column: lp.column(() => name, { cost, upper: 1, integer: true }) };
  });
  const where = (isWanted: (choice: Choice) => boolean, factor = 1) =>
    termsOf(columnsOf(choices.filter(isWanted)), factor);
  for (const trip of range(timetable.tripCount)) {
    const reached = where(({ after }) => after === trip);
    lp.equal(() => `reached.${idOf(trip)}`, reached, 1);
    for (const type of busTypes.keys()) {
      const arriving = where((way) => way.type === type && way.after === trip);
      const leaving = where((way) => way.type === type && way.before === trip, -1);
      lp.equal(() => `left.${idOf(trip)}${suffix(type)}`, mergeTerms([...arriving, ...leaving]), 0);
    }
  }
  buses.forEach((column, type) =>
    lp.equal(() => `fleet${suffix(type)}`, [...where((way) => way.isNight && way.type === type), [column, -1]], 0),
  );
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
