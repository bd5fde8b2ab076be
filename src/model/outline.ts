import type { SitePin } from './case';
import { costOf } from './cost-items';
import { groupBy } from './group-by';
import type { Activity, Plan, PlannedBus, Solved } from './plan';

export interface OutlinedDuty {
  depot: string;
  type?: string;
  trips: string[];
  /** By trip: the site that the bus calls at on its way to it from the trip before, if any. */
  calls: (string | undefined)[];
}

/** What a plan builds, and which bus serves which trips. The charging and the dispatch can be worked out again. */
export interface Outline {
  /** One for each site of the case. */
  sites: Required<SitePin>[];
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

export function outlineOf({ busCase, plan }: Solved): Outline {
  const siteOfCharger = new Map(plan.chargers.map(({ id, site }) => [id, site]));
  return {
    sites: busCase.sites.map(({ stop, pvMaxKw, storageMaxKwh }) => {
      const { pvKw = 0, storageKwh = 0 } = plan.sites.find((built) => built.stop === stop) ?? {};
      const byType = groupBy(
        plan.chargers.filter(({ site }) => site === stop),
        ({ type }) => type,
      );
      return {
        stop,
        chargers: Object.fromEntries([...byType].map(([type, { length }]) => [type, length])),
        pvKw: Math.min(Math.max(pvKw, 0), pvMaxKw),
        storageKwh: Math.min(Math.max(storageKwh, 0), storageMaxKwh),
      };
    }),
    duties: plan.buses.map((bus) => outlineDuty(bus, siteOfCharger)).filter(({ trips }) => trips.length),
  };
}

/** An outline in the form of a plan, for a solve to start from. It has no times, energy or cost, and is not valid. */
export function skeletonPlan({ sites, duties }: Outline): Plan {
  const drive = (to: string): Activity => ({ kind: 'deadhead', from: to, to, start: 0, end: 0 });
  return {
    format: 'busbar-plan',
    version: 1,
    chargers: sites.flatMap(({ stop, chargers }) =>
      Object.entries(chargers).flatMap(([type, count]) =>
        Array.from({ length: count }, (_, at) => ({ id: `${stop} ${type} ${at}`, site: stop, type })),
      ),
    ),
    sites: sites.map(({ stop, pvKw, storageKwh }) => ({ stop, pvKw, storageKwh })),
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
