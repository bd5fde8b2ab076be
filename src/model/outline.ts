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
  /** The sites that have PV or storage and no charger, to hold the voltage for others. */
  suppliedSites: string[];
  /** Of the first day type. */
  duties: OutlinedDuty[];
  moreDays?: { day: string; duties: OutlinedDuty[] }[];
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

export function outlineOf({ chargers, sites, buses, moreDays }: Plan): Outline {
  const siteOfCharger = new Map(chargers.map(({ id, site }) => [id, site]));
  const dutiesOf = (own: PlannedBus[]) =>
    own.map((bus) => outlineDuty(bus, siteOfCharger)).filter(({ trips }) => trips.length);
  return {
    chargers: chargers.map(({ site, type }) => ({ site, type })),
    suppliedSites: sites.map(({ stop }) => stop).filter((stop) => !chargers.some(({ site }) => site === stop)),
    duties: dutiesOf(buses),
    ...(moreDays && { moreDays: moreDays.map((more) => ({ day: more.day, duties: dutiesOf(more.buses) })) }),
  };
}

function skeletonBus({ depot, type, trips, calls }: OutlinedDuty, at: number): PlannedBus {
  const drive = (to: string): Activity => ({ kind: 'deadhead', from: to, to, start: 0, end: 0 });
  return {
    id: String(at + 1),
    depot,
    type,
    activities: trips.flatMap((trip, place): Activity[] => {
      const call = calls[place];
      return [...(call === undefined ? [] : [drive(call), drive(call)]), { kind: 'trip', trip }];
    }),
  };
}

/** An outline in the form of a plan, for a solve to start from. It has no times, energy or cost, and is not valid. */
export function skeletonPlan({ chargers, suppliedSites, duties, moreDays }: Outline): Plan {
  return {
    format: 'busbar-plan',
    version: 1,
    chargers: chargers.map((charger, at) => ({ ...charger, id: String(at + 1) })),
    sites: suppliedSites.map((stop) => ({ stop, pvKw: 0, storageKwh: 0 })),
    buses: duties.map(skeletonBus),
    dispatch: [],
    moreDays: moreDays?.map((more) => ({ day: more.day, buses: more.duties.map(skeletonBus), dispatch: [] })),
    cost: costOf({}),
    lowerBound: null,
  };
}
