import { least } from 'd3-array';
import { busTypesOf, DEFAULT_CELSIUS, driveKwh, mayServe } from '../../model/bus-types';
import type { Cure } from '../../model/cures';
import { quote } from '../../model/input-error';
import { DAY_MINUTES } from '../../model/time';
import { range } from '../numbers';
import { generousLayout, isOpen } from '../problem/chargers';
import type { Problem, ProblemBusType } from '../problem/problem';
import type { Timetable } from '../problem/timetable';
import type { Cause } from '../types';
import { batteryCure, capCures, chargingLimitCure } from './cures';
import { causeOf, kwhText } from './words';

type Reason = [fact: string, ...cures: Cure[]];

/** The least energy between each stop and the nearest of `sources`, over deadheads and trips, whatever the clock says. */
function leastKwh(timetable: Timetable, bus: ProblemBusType, sources: number[], direction: 'from' | 'to'): number[] {
  const { stopCount } = timetable;
  const [near, far] = direction === 'from' ? [timetable.from, timetable.to] : [timetable.to, timetable.from];
  const kwh = range(stopCount).map((stop) => (sources.includes(stop) ? 0 : Infinity));
  const open = new Set(range(stopCount));
  for (let stop; (stop = least(open, (each) => kwh[each])) !== undefined && kwh[stop] < Infinity;) {
    open.delete(stop);
    for (const other of open) {
      const [origin, destination] = direction === 'from' ? [stop, other] : [other, stop];
      const way = { km: timetable.km(origin, destination), minutes: timetable.minutes(origin, destination) };
      if (way.km < Infinity) kwh[other] = Math.min(kwh[other], kwh[stop] + driveKwh(bus, way));
    }
    for (let trip = 0; trip < near.length; trip++)
      if (near[trip] === stop) kwh[far[trip]] = Math.min(kwh[far[trip]], kwh[stop] + bus.tripKwh[trip]);
  }
  return kwh;
}

/** Says for a trip why one type of bus cannot serve it, whatever is built. */
function reasonsFor(problem: Problem, bus: ProblemBusType): (trip: number) => Reason | undefined {
  const { timetable, busTypes, busCase } = problem;
  const layout = generousLayout(problem);
  const charging = [...timetable.depots, ...range(timetable.siteCount).filter((site) => isOpen(layout[site]))];
  const [fromDepot, toDepot, fromCharger, toCharger] = [timetable.depots, charging].flatMap((sources) => [
    leastKwh(timetable, bus, sources, 'from'),
    leastKwh(timetable, bus, sources, 'to'),
  ]);
  const battery = busTypes.length > 1 ? `the battery of ${quote(bus.id)}` : 'the battery';
  const holdsOnly = () => `but ${battery} holds only ${kwhText(bus.usableKwh)} between its charge limits`;
  const weather = bus.auxiliaryKw > 0 ? ` at ${busCase.celsius ?? DEFAULT_CELSIUS} °C` : '';

  return (trip) => {
    const [origin, destination, kwh] = [timetable.from[trip], timetable.to[trip], bus.tripKwh[trip]];
    if (fromDepot[origin] === Infinity || toDepot[destination] === Infinity)
      return ['cannot be reached from a depot, or has no way back to one.', { lever: 'deadheads' }];
    const restMinutes = DAY_MINUTES - (timetable.end[trip] - timetable.start[trip]);
    if (restMinutes < 0) return ['lasts more than 24 hours.', { lever: 'shorterTrip' }];
    const roundKwh = fromCharger[origin] + kwh + toCharger[destination];
    if (roundKwh > bus.usableKwh + 1e-6) {
      const larger = batteryCure(problem, bus, roundKwh);
      if (kwh > bus.usableKwh + 1e-6)
        return [`needs ${kwhText(kwh)}${weather}, ${holdsOnly()}.`, larger, { lever: 'shorterTrip' }];
      const drives = 'with the drives from and to the nearest place to charge';
      return [`needs ${kwhText(roundKwh)}${weather} ${drives}, ${holdsOnly()}.`, larger, { lever: 'site' }];
    }
    const refillKwh = (bus.maxChargeKw * restMinutes) / 60;
    if (kwh > refillKwh + 1e-6)
      return [
        `needs ${kwhText(kwh)}${weather}, but a bus that charges at ${bus.maxChargeKw} kW regains at most ${kwhText(refillKwh)} in the rest of the day.`,
        chargingLimitCure(problem, bus),
      ];
    return undefined;
  };
}

/** By trip: the types that may serve it and are not proven unable to, and the reasons of the others, largest battery first. */
export function tripChoices(problem: Problem): { types: ProblemBusType[]; reasons: Reason[] }[] {
  const buses = problem.busTypes.toSorted((a, b) => b.usableKwh - a.usableKwh);
  const reasonOf = new Map(buses.map((bus) => [bus, reasonsFor(problem, bus)]));
  return range(problem.timetable.tripCount).map((trip) => {
    const allowed = buses.filter(({ isBarred }) => !isBarred[trip]);
    const reasons = allowed.map((bus) => reasonOf.get(bus)?.(trip));
    return { types: allowed.filter((_, at) => !reasons[at]), reasons: reasons.filter((reason) => !!reason) };
  });
}

export type TripChoices = ReturnType<typeof tripChoices>;

/** The trips that no bus can serve, whatever is built, the hardest first. */
export function impossibleTrips(problem: Problem, choices: TripChoices): Cause[] {
  const { timetable, busTypes, busCase } = problem;
  const kwh = (trip: number) => Math.max(...busTypes.map(({ tripKwh }) => tripKwh[trip]));
  const noType = (trip: number): Reason => [
    'is kept for bus types of which none may run.',
    ...capCures(
      problem,
      busTypesOf(busCase).filter((type) => mayServe(type, timetable.trips[trip])),
      1,
    ),
    { lever: 'tripTypes' },
  ];
  return range(timetable.tripCount)
    .filter((trip) => !choices[trip].types.length)
    .sort((a, b) => kwh(b) - kwh(a))
    .map((trip) => {
      const [fact, ...cures] = choices[trip].reasons.at(0) ?? noType(trip);
      return causeOf('trip', `Trip ${quote(timetable.trips[trip].id)} ${fact}`, cures);
    });
}
