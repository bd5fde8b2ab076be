import { DAY_MINUTES } from '../model/time';
import { gainKwh, type Duty, type Leg } from './duties';

/** A wait at a stop, after the drive with the index `after`. */
export interface Stay {
  after: number;
  stop: string;
  arrives: number;
  leaves: number;
  /** Driven off since leaving the depot. */
  usedKwh: number;
}

export const isDrive = (leg: Pick<Leg, 'kind'>) => leg.kind !== 'charge';

/** Where a bus may charge: at one stop between two trips, the plan's own if it has one, and at its depot at night. */
export function staysOf(duty: Duty, hasCharger: (stop: string) => boolean): Stay[] {
  const drives = duty.legs.filter(isDrive);
  const charges = duty.legs.filter((leg) => !isDrive(leg));
  const isPlanned = ({ arrives, leaves }: Stay) => charges.some(({ start, end }) => end > arrives && start < leaves);
  const merit = (stay: Stay) => (isPlanned(stay) ? Infinity : stay.leaves - stay.arrives);
  const lastTrip = drives.findLastIndex((leg) => leg.kind === 'trip');
  const bestByGap = new Map<number, Stay>();
  let usedKwh = 0;
  let gap = 0;
  drives.forEach((drive, after) => {
    usedKwh -= gainKwh(drive);
    if (drive.kind === 'trip') gap++;
    const isOnTheWayHome = after >= lastTrip && after < drives.length - 1;
    if (gap === 0 || isOnTheWayHome || !hasCharger(drive.to)) return;
    const leaves = drives[after + 1]?.start ?? duty.leavesAt + DAY_MINUTES;
    const stay = { after, stop: drive.to, arrives: drive.end, leaves, usedKwh };
    const rival = bestByGap.get(gap);
    if (!rival || merit(stay) > merit(rival)) bestByGap.set(gap, stay);
  });
  return [...bestByGap.values()];
}
