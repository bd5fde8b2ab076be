import { rewardsBothWays } from '../formulation/one-way';
import { stayKey } from '../formulation/open-charging';
import { isOpen } from '../problem/chargers';
import { staysOf, type Duty } from '../problem/duty';
import type { Decisions } from '../finish/realise';
import { valueOf } from '../lp/builder';
import { sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import type { FullMilp } from '../models/full-milp';

/** A solution of the whole model, in the terms that the rest of the solver turns into a plan. */
export function readDecisions(problem: Problem, whole: FullMilp, values: Float64Array): Decisions {
  const isChosen = ({ column }: { column: number }) => values[column] > 0.5;
  const chosen = whole.choices.filter(isChosen);
  const leaving = new Map(chosen.map((way) => [way.before, way]));
  const duties = chosen
    .filter(({ isNight }) => isNight)
    .map(({ site: depot, after: first }) => {
      const duty: Duty = { depot, trips: [first], via: [] };
      for (let way = leaving.get(first); way && !way.isNight; way = leaving.get(way.after)) {
        duty.trips.push(way.after);
        duty.via.push(way.site);
      }
      return duty;
    });
  const layout = whole.counts.map((types) =>
    problem.chargerTypes.map((_, type) =>
      sumOf(types, (count) => (count.type === type ? Math.round(values[count.column]) : 0)),
    ),
  );
  const stays = duties.flatMap((duty, index) => staysOf(problem, duty, index, layout.map(isOpen)));
  const stayAfter = new Map(stays.map(({ duty, afterTrip }, stay) => [duties[duty].trips[afterTrip], stay]));
  const present = whole.charging.map(({ intervals }, site) =>
    intervals.map((interval) =>
      isOpen(layout[site]) ? interval.stays.map((at) => whole.choices[at]).filter(isChosen) : [],
    ),
  );
  const charging = {
    stays,
    intervals: whole.charging.map(({ intervals }, site) =>
      intervals.map((interval, at) => ({
        ...interval,
        stays: present[site][at].map(({ before }) => stayAfter.get(before) ?? 0),
      })),
    ),
    kwh: whole.charging.map(({ kwh }, site) =>
      kwh.map((columns, at) =>
        present[site][at].map((way) =>
          Math.max(
            0,
            sumOf(columns.get(stayKey(way)) ?? [], (column) => values[column]),
          ),
        ),
      ),
    ),
  };
  const sizesOf = (size: 'pvKw' | 'storageKwh') => whole.links.map((links) => valueOf(values, links[size]));
  const storageDirections = whole.days.map(({ day, dispatch }) =>
    dispatch.sites.map(({ flows }) =>
      flows.map(({ dischargeKw }, slice) => {
        if (!rewardsBothWays(problem, day.pricePerKwh[whole.partition.slices[slice].period])) return undefined;
        return valueOf(values, dischargeKw) > 1e-3 ? 'discharge' : 'charge';
      }),
    ),
  );
  return {
    duties,
    layout,
    charging,
    storageDirections,
    sizes: { pvKw: sizesOf('pvKw'), storageKwh: sizesOf('storageKwh') },
  };
}
