import { busTypesOf, DEFAULT_CELSIUS, mayServe } from '../../model/bus-types';
import { quote } from '../../model/input-error';
import { DAY_MINUTES } from '../../model/time';
import { range } from '../numbers';
import type { Problem, ProblemBusType } from '../problem/problem';
import { leastKwh, Reach } from '../problem/reach';
import type { Cause } from '../types';
import { batteryCure, blockCures, capCures, chargingLimitCure } from './cures';
import { runReasons, runText, type Reason } from './run-causes';
import { causeOf, kwhText } from './words';

/** Says for a trip why one type of bus cannot serve it, whatever is built. */
function reasonsFor(problem: Problem, bus: ProblemBusType): (trip: number) => Reason | undefined {
  const { timetable, busTypes, busCase } = problem;
  const { fromChargerKwh: fromCharger, toChargerKwh: toCharger } = new Reach(problem, busTypes.indexOf(bus));
  const [fromDepot, toDepot] = (['from', 'to'] as const).map((way) => leastKwh(timetable, bus, timetable.depots, way));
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

/** The types that may serve a trip and are not proven unable to, and the reasons of the others, largest battery first. */
interface Choice {
  types: ProblemBusType[];
  reasons: Reason[];
  /** Where the trip could be served alone, the run whose choice this is. */
  run?: number[];
}

/** By trip. */
export type TripChoices = Choice[];

function choiceOf(allowed: ProblemBusType[], reasonOf: (bus: ProblemBusType) => Reason | undefined): Choice {
  const reasons = allowed.map(reasonOf);
  return { types: allowed.filter((_, at) => !reasons[at]), reasons: reasons.filter((reason) => !!reason) };
}

export function tripChoices(problem: Problem): TripChoices {
  const { timetable } = problem;
  const buses = problem.busTypes.toSorted((a, b) => b.usableKwh - a.usableKwh);
  const reasonOf = new Map(buses.map((bus) => [bus, reasonsFor(problem, bus)]));
  const choices = range(timetable.tripCount).map((trip) =>
    choiceOf(
      buses.filter(({ isBarred }) => !isBarred[trip]),
      (bus) => reasonOf.get(bus)?.(trip),
    ),
  );
  const kept = timetable.runs.filter((run) => run.length > 1 && run.every((trip) => choices[trip].types.length));
  const runReasonOf = new Map(kept.length ? buses.map((bus) => [bus, runReasons(problem, bus)]) : []);
  for (const run of kept) {
    const allowed = buses.filter(({ isBarred }) => run.every((trip) => !isBarred[trip]));
    const choice = { ...choiceOf(allowed, (bus) => runReasonOf.get(bus)?.(run)), run };
    for (const trip of run) choices[trip] = choice;
  }
  return choices;
}

/** The trips and kept runs that no bus can serve, whatever is built, the hardest first. */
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
  const noCommonType: Reason = [
    'has trips that no one bus type may serve.',
    ...blockCures(problem),
    { lever: 'tripTypes' },
  ];
  const unserved = range(timetable.tripCount).filter(
    (trip) => !choices[trip].types.length && (choices[trip].run?.[0] ?? trip) === trip,
  );
  const idleFuelTypes = busTypesOf(busCase).filter(({ isFuel, mostBuses }) => isFuel && mostBuses === 0);
  const onFuel = capCures(problem, idleFuelTypes, unserved.length);
  return unserved
    .sort((a, b) => kwh(b) - kwh(a))
    .map((trip) => {
      const { run, reasons } = choices[trip];
      const [fact, ...cures] = reasons.at(0) ?? (run ? noCommonType : noType(trip));
      const subject = run ? runText(timetable, run) : `Trip ${quote(timetable.trips[trip].id)}`;
      return causeOf('trip', `${subject} ${fact}`, run ? [...cures, ...onFuel] : cures);
    });
}
