import { total } from '../../analysis/series';
import { operatorFleet } from '../../formats/import/gtfs/operator-fleet';
import type { Case } from '../../model/case';
import { runsOn } from '../../model/days';
import { formatCount, formatKm, formatKwh, formatNumber } from '../../figures/format';

export function tripFacts({ trips: all, days, depots, bus }: Case): [string, string][] {
  const trips = all.filter((trip) => runsOn(trip, days?.[0].service));
  const facts: [string, string][] = [
    [days ? 'Trips on a usual day' : 'Trips', formatNumber(trips.length)],
    ['Distance a day', formatKm(total(trips, (trip) => trip.km))],
    ['Terminals', formatNumber(new Set(trips.flatMap(({ from, to }) => [from, to])).size)],
    ['Depots', formatNumber(depots.length)],
    ['Battery', formatKwh(bus.batteryKwh)],
  ];
  const fleet = operatorFleet(trips);
  return fleet?.coveredShare === 1 ? [...facts, ['Operator’s fleet', formatCount(fleet.buses, 'bus', 'buses')]] : facts;
}
