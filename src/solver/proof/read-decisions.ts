import { stayKey } from '../formulation/open-charging';
import { rewardsBothWays } from '../formulation/site-power';
import { valueOf } from '../lp/builder';
import type { FullMilp } from '../models/full-milp';
import { sumOf } from '../numbers';
import { isOpen, type ChargerLayout } from '../problem/chargers';
import type { Charging, Decisions } from '../problem/decisions';
import { staysOf, type Duty } from '../problem/duty';
import type { Interval } from '../problem/intervals';
import type { Problem } from '../problem/problem';
import { bySize } from '../problem/sizes';
import type { StorageDirections } from '../problem/time-partition';
import type { Year } from '../problem/year';

export type ExactDecisions = Decisions & { storageDirections: StorageDirections[] };

/** A solution of the full MILP, in the terms that the rest of the solver turns into a plan. */
export function readDecisions(year: Year, milp: FullMilp, values: Float64Array): ExactDecisions {
  const layout = milp.chargers.map(({ types }) =>
    year.chargerTypes.map((_, type) => sumOf(types, (own) => (own.type === type ? Math.round(values[own.column]) : 0))),
  );
  const days = year.dayTypes.map((problem, day) => readDay(problem, milp.days[day], layout, values));
  return {
    layout,
    sizes: bySize((size) => milp.sizes.map((links) => valueOf(values, links[size]))),
    duties: days.map((day) => day.duties),
    charging: days.map((day) => day.charging),
    storageDirections: days.map((day) => day.storageDirections),
  };
}

function readDay(problem: Problem, milp: FullMilp['days'][number], layout: ChargerLayout, values: Float64Array) {
  const isChosen = ({ column }: { column: number }) => values[column] > 0.5;
  const chosen = milp.choices.filter(isChosen);
  const leaving = new Map(chosen.map((way) => [way.before, way]));
  const duties = chosen
    .filter(({ isNight }) => isNight)
    .map(({ type, site: depot, after: first }) => {
      const duty: Duty = { type, depot, trips: [first], via: [] };
      for (let way = leaving.get(first); way && !way.isNight; way = leaving.get(way.after)) {
        duty.trips.push(way.after);
        duty.via.push(way.site);
      }
      return duty;
    });

  const stays = staysOf(problem, duties, layout.map(isOpen));
  const stayAfter = new Map(stays.map(({ duty, afterTrip }, stay) => [duties[duty].trips[afterTrip], stay]));
  const present = (site: number, interval: Interval) =>
    isOpen(layout[site]) ? interval.stays.map((at) => milp.choices[at]).filter(isChosen) : [];
  const charging: Charging = {
    stays,
    intervals: milp.charging.map(({ intervals }, site) =>
      intervals.map((own) => ({ ...own, stays: present(site, own).map(({ before }) => stayAfter.get(before) ?? 0) })),
    ),
    kwh: milp.charging.map(({ intervals, kwhByStay }, site) =>
      intervals.map((own, at) =>
        present(site, own).map((way) =>
          sumOf(kwhByStay[at].get(stayKey(way)) ?? [], (column) => Math.max(0, values[column])),
        ),
      ),
    ),
  };

  const storageDirections: StorageDirections = milp.dispatches.map(({ day, partition, sites }) =>
    sites.map(({ flows }) =>
      flows.map(({ dischargeKw }, slice) => {
        if (!rewardsBothWays(problem, day, partition.slices[slice].period)) return undefined;
        return valueOf(values, dischargeKw) > 1e-3 ? 'discharge' : 'charge';
      }),
    ),
  );
  return { duties, charging, storageDirections };
}
