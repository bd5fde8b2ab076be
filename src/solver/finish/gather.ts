import { LpBuilder, termsOf, type Term } from '../lp/builder';
import { disposing, LiveModel } from '../lp/model';
import { sum, sumOf } from '../numbers';
import { FINE_STEPS } from '../params';
import type { Layer } from '../problem/chargers';
import type { Stay } from '../problem/duty';
import { hoursOf, minuteInStay, type Interval } from '../problem/intervals';

const TRACE_KWH = 1e-7;

interface Share {
  interval: number;
  place: number;
  stay: number;
  /** The interval's middle, in hours of the bus's own day. */
  hour: number;
  columns: number[];
}

/**
 * Shares one site's energy out again so that each bus charges in one stretch where it can. Every interval's total and
 * every stay's total stay as they are, so the cost does too. Each kWh is drawn towards its stay's centre of charging.
 */
export function gatherCharging(
  stays: readonly Stay[],
  intervals: readonly Interval[],
  kwh: number[][],
  layers: readonly Layer[],
  slowdownOf: (stay: number) => number,
): number[][] {
  const stayKwh = new Map<number, number>();
  intervals.forEach((interval, at) =>
    interval.stays.forEach((stay, place) => stayKwh.set(stay, (stayKwh.get(stay) ?? 0) + kwh[at][place])),
  );
  const lp = new LpBuilder();
  const sharesByStay = new Map<number, Share[]>();
  let hasChoice = false;
  intervals.forEach((interval, at) => {
    if (sum(kwh[at]) <= TRACE_KWH) return;
    const hours = hoursOf(interval);
    const shares = interval.stays.flatMap((stay, place): Share[] => {
      if ((stayKwh.get(stay) ?? 0) <= TRACE_KWH) return [];
      const columns = layers.map(({ kw }) =>
        lp.column(() => 'kwh', { upper: (kw * hours) / slowdownOf(stay) + TRACE_KWH }),
      );
      const hour = minuteInStay(stays[stay], interval) / 60 + hours / 2;
      return [{ interval: at, place, stay, hour, columns }];
    });
    hasChoice ||= shares.length > 1;
    for (const share of shares) sharesByStay.set(share.stay, [...(sharesByStay.get(share.stay) ?? []), share]);
    lp.equal(
      () => 'interval',
      termsOf(shares.flatMap(({ columns }) => columns)),
      sumOf(shares, ({ place }) => kwh[at][place]),
    );
    if (layers.length > 1 || shares.some(({ stay }) => slowdownOf(stay) > 1))
      layers.forEach(({ kw, count }, layer) => {
        const taken = shares.map(({ columns, stay }): Term => [columns[layer], slowdownOf(stay)]);
        lp.atMost(() => 'layer', taken, kw * count * hours + TRACE_KWH);
      });
  });
  if (!hasChoice) return kwh;
  for (const shares of sharesByStay.values())
    lp.equal(
      () => 'stay',
      termsOf(shares.flatMap(({ columns }) => columns)),
      sumOf(shares, ({ interval, place }) => kwh[interval][place]),
    );

  return disposing(new LiveModel(lp), (model) => {
    let gathered = kwh;
    for (let pass = 0; pass < FINE_STEPS.gatheringPasses; pass++) {
      const costs = lp.costs.map(() => 0);
      for (const [stay, shares] of sharesByStay) {
        const weight = ({ interval, place }: Share) => gathered[interval][place] + TRACE_KWH;
        const centre =
          pass === 0
            ? (stays[stay].start + stays[stay].end) / 120
            : sumOf(shares, (share) => weight(share) * share.hour) / sumOf(shares, weight);
        for (const { hour, columns } of shares)
          for (const column of columns) costs[column] = 100 * (hour - centre) ** 2;
      }
      model.setCosts([...costs.keys()], costs);
      if (model.solve() !== 'optimal') break;
      const { colValue } = model.solution();
      gathered = kwh.map((row) => row.map(() => 0));
      for (const { interval, place, columns } of [...sharesByStay.values()].flat())
        gathered[interval][place] = Math.max(
          0,
          sumOf(columns, (column) => colValue[column]),
        );
    }
    return gathered;
  });
}
