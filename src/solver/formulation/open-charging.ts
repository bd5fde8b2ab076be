import { clockTime } from '../../model/time';
import { layersOf } from '../problem/chargers';
import type { ChargingWindow } from '../problem/duty';
import { mergeTerms, termsOf, type LpBuilder, type Term } from '../lp/builder';
import { cutDay, type Interval } from '../problem/intervals';
import { groupBy } from '../../model/group-by';
import { sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import type { TimePartition } from '../problem/time-partition';
import type { CountColumn } from './charger-counts';
import { hoursOf } from './charging';
import type { Choice } from './scheduling';

export interface OpenCharging {
  /** Each lists the connections that would have a bus present. */
  intervals: Interval[];
  /** By interval, then by stay: the columns of its energy. */
  kwh: Map<string, number[]>[];
}

/** The connections from one trip to one site arrive together, so they share their charging columns. */
export const stayKey = ({ before, isNight }: Pick<Choice, 'before' | 'isNight'>): string => `${before} ${isNight}`;

/** Eqs. 5–23 at one site, with the duties and the chargers open: a bus charges only where its connection has it present. */
export function addOpenCharging(
  lp: LpBuilder,
  problem: Problem,
  partition: TimePartition,
  { site, counts }: { site: number; counts: readonly CountColumn[] },
  choices: readonly Choice[],
  chargedOn: readonly Term[][],
): OpenCharging {
  const windows = new Map<number, ChargingWindow>();
  choices.forEach(({ window }, at) => window?.site === site && windows.set(at, window));
  const intervals = cutDay(problem, partition, windows);
  const offered = problem.chargerTypes.map((_, type) => Number(counts.some((count) => count.type === type)));
  const layers = layersOf(offered, (type) => problem.chargerTypes[type].kw);
  const levelsKw = layers.map((_, index) => sumOf(layers.slice(0, index + 1), ({ kw }) => kw));
  const fastEnough = levelsKw.map((level) => counts.filter(({ kw }) => kw >= level - 1e-9).map(({ column }) => column));
  const stayName = ({ before, isNight }: Choice) =>
    `${problem.sites[site].id}.${isNight ? 'night' : 'after'}.${problem.timetable.trips[before].id}`;

  const kwh = intervals.map((interval) => {
    const present = groupBy(
      interval.stays.map((at) => choices[at]),
      stayKey,
    );
    const columns = new Map([...present.keys()].map((key) => [key, [] as number[]]));
    for (const [index, layer] of layers.entries()) {
      const when = `${clockTime(interval.start)}.${Math.round(levelsKw[index])}kW`;
      const maxKwh = layer.kw * hoursOf(interval);
      const taken = [...present].map(([key, ways]) => {
        const column = lp.column(() => `kwh.${stayName(ways[0])}.${when}`);
        lp.atMost(
          () => `present.${stayName(ways[0])}.${when}`,
          [
            [column, 1],
            ...termsOf(
              ways.map((way) => way.column),
              -maxKwh,
            ),
          ],
          0,
        );
        columns.get(key)?.push(column);
        return column;
      });
      lp.atMost(
        () => `chargers.${problem.sites[site].id}.${when}`,
        [...termsOf(taken), ...termsOf(fastEnough[index], -maxKwh)],
        0,
      );
    }
    return columns;
  });

  for (const [key, members] of groupBy(windows.keys(), (at) => stayKey(choices[at]))) {
    const delivered = termsOf(
      kwh.flatMap((columns) => columns.get(key) ?? []),
      -1,
    );
    // One stay fills at most a battery, and only from a whole charger. It tightens the LP, which would buy slivers.
    layers.forEach((_, layer) => {
      const fromLayer = termsOf(kwh.flatMap((columns) => columns.get(key)?.[layer] ?? []));
      const share = layer === 0 ? 1 : layers[layer].kw / levelsKw[layer];
      lp.atMost(
        () => `whole.${stayName(choices[members[0]])}.${layer}`,
        [...fromLayer, ...termsOf(fastEnough[layer], -share * problem.usableKwh)],
        0,
      );
    });
    lp.equal(
      () => `charged.${stayName(choices[members[0]])}`,
      mergeTerms([...members.flatMap((at) => chargedOn[at]), ...delivered]),
      0,
    );
  }
  return { intervals, kwh };
}
