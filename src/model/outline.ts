import { costOf } from './cost-items';
import type { Activity, Charger, Plan, PlannedBus } from './plan';

export interface OutlinedDuty {
  depot: string;
  type?: string;
  trips: string[];
  /** By trip: the site that the bus calls at on its way to it from the trip before, if any. */
  calls: (string | undefined)[];
}

/** A plan's chargers, and which bus serves which trips. Its charging, PV and storage can be worked out from these. */
export interface Outline {
  chargers: Omit<Charger, 'id'>[];
  duties: OutlinedDuty[];
}

function outlineDuty({ depot, type, activities }: PlannedBus, siteOfCharger: Map<string, string>): OutlinedDuty {
  const duty: OutlinedDuty = { depot, type, trips: [], calls: [] };
  let chargedAt: string | undefined;
  let reached: string[] = [];
  for (const activity of activities) {
    if (activity.kind === 'charge') chargedAt = siteOfCharger.get(activity.charger);
    else if (activity.kind === 'deadhead') reached.push(activity.to);
    else {
      duty.trips.push(activity.trip);
      duty.calls.push(chargedAt ?? (reached.length > 1 ? reached[0] : undefined));
      [chargedAt, reached] = [undefined, []];
    }
  }
  return duty;
}

export function outlineOf({ chargers, buses }: Plan): Outline {
  const siteOfCharger = new Map(chargers.map(({ id, site }) => [id, site]));
  return {
    chargers: chargers.map(({ site, type }) => ({ site, type })),
    duties: buses.map((bus) => outlineDuty(bus, siteOfCharger)).filter(({ trips }) => trips.length),
  };
}

/** An outline in the form of a plan, for a solve to start from. It has no times, energy or cost, and is not valid. */
export function skeletonPlan({ chargers, duties }: Outline): Plan {
  const drive = (to: string): Activity => ({ kind: 'deadhead', from: to, to, start: 0, end: 0 });
  return {
    format: 'busbar-plan',
    version: 1,
    chargers: chargers.map((charger, at) => ({ ...charger, id: String(at + 1) })),
    sites: [],
    buses: duties.map(({ depot, type, trips, calls }, at) => ({
      id: String(at + 1),
      depot,
      type,
      activities: trips.flatMap((trip, place): Activity[] => {
        const call = calls[place];
        return [...(call === undefined ? [] : [drive(call), drive(call)]), { kind: 'trip', trip }];
      }),
    })),
    dispatch: [],
    cost: costOf({}),
    lowerBound: null,
  };
}
