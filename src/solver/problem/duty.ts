import { canCharge, connect, type ChargingWindow, type Connection } from './connections';
import type { Problem } from './problem';

/** One bus's day. Its type, trips and sites are indices. */
export interface Duty {
  type: number;
  depot: number;
  trips: number[];
  /** For each gap between two trips, the site that the bus calls at, or `STRAIGHT`. */
  via: number[];
}

/** One list for each day type. */
export type DutiesByDay = readonly (readonly Duty[])[];

/** A bus's time at a site where it can charge. */
export interface Stay extends ChargingWindow {
  duty: number;
  type: number;
  /** The trip that it follows, and that trip's position in the duty. */
  trip: number;
  afterTrip: number;
  /** Used since the stay before, or since the morning. */
  usedKwh: number;
  isNight: boolean;
}

export const chainsOf = ({ duties }: { duties: readonly Duty[] }): number[][] => duties.map(({ trips }) => trips);

/** One after each trip, so the night is the last. */
export const connectionsIn = (problem: Problem, { type, trips, via, depot }: Duty): Connection[] =>
  trips.map((trip, gap) =>
    connect(problem, type, trip, trips[(gap + 1) % trips.length], via[gap] ?? depot, gap === via.length),
  );

/** The battery buses' stays at the sites that have chargers. A duty's last is its night, even where it cannot charge. */
export function staysOf(problem: Problem, duties: readonly Duty[], hasChargers: readonly boolean[]): Stay[] {
  const stays: Stay[] = [];
  duties.forEach((duty, index) => {
    const { tripKwh, isFuel } = problem.busTypes[duty.type];
    if (isFuel) return;
    const connections = connectionsIn(problem, duty);
    let usedKwh = connections[duty.via.length].outKwh;
    connections.forEach((connection, afterTrip) => {
      const { site, start, end, type, isNight } = connection;
      usedKwh += tripKwh[connection.before] + connection.inKwh;
      if (isNight || (hasChargers[site] && canCharge(connection))) {
        stays.push({ site, start, end, duty: index, type, afterTrip, trip: connection.before, usedKwh, isNight });
        usedKwh = 0;
      }
      usedKwh += connection.outKwh;
    });
  });
  return stays;
}
