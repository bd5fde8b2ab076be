import type { ChargeActivity, Charger } from '../../model/plan';
import { hoursOf } from '../formulation/charging';
import { layersOf, type ChargerLayout } from '../problem/chargers';
import type { Charging } from '../models/master';
import { leastBy, range } from '../numbers';
import type { Problem } from '../problem/problem';
import { minuteInStay } from './clock';
import { shareChargers, type Job } from './share-chargers';
import { gatherCharging, TRACE_KWH } from './gather';

export interface Sessions {
  chargers: Charger[];
  /** In time order. */
  byStay: ChargeActivity[][];
}

/** Turns the master's energy per interval into sessions on named chargers. A charger that no bus uses is left out. */
export function sessionsOf(problem: Problem, layout: ChargerLayout, charging: Charging): Sessions {
  const byStay = charging.stays.map((): ChargeActivity[] => []);
  const chargers = problem.sites.flatMap(({ id, pinnedChargers }, site) => {
    const types = layout[site]
      .flatMap((count, type) => range(count).map(() => type))
      .sort((a, b) => problem.chargerTypes[b].kw - problem.chargerTypes[a].kw);
    const sessions = siteSessions(problem, site, layout, types, charging);
    const used = new Set(sessions.map(({ charger }) => charger));
    const built = range(types.length).filter((charger) => pinnedChargers || used.has(charger));
    const idOf = (charger: number) => `${id}-${built.indexOf(charger) + 1}`;
    for (const { stay, charger, start, end, kwh } of sessions)
      byStay[stay].push({ kind: 'charge', charger: idOf(charger), start, end, kwh });
    return built.map((charger) => ({ id: idOf(charger), site: id, type: problem.chargerTypes[types[charger]].id }));
  });
  return { chargers, byStay: byStay.map(joined) };
}

function siteSessions(problem: Problem, site: number, layout: ChargerLayout, types: number[], charging: Charging) {
  const { stays } = charging;
  const kwOf = (type: number) => problem.chargerTypes[type].kw;
  const intervals = charging.intervals[site];
  const kwh = gatherCharging(stays, intervals, charging.kwh[site], layersOf(layout[site], kwOf));
  const jobsByInterval = intervals.map((interval, at) =>
    interval.stays.map((stay, place) => ({ stay, kwh: kwh[at][place] })).filter((job) => job.kwh > TRACE_KWH),
  );
  const turnsLeft = stays.map(() => 0);
  for (const { stay } of jobsByInterval.flat()) turnsLeft[stay]++;
  // The day repeats, so it is entered where the fewest buses are in the middle of a stay.
  const carriedOver = (at: number) =>
    intervals[at].stays.filter((stay) => minuteInStay(stays[stay], intervals[at]) > stays[stay].start + 1e-6).length;
  const first = leastBy(range(intervals.length), carriedOver) ?? 0;

  const pluggedStay = types.map(() => -1);
  const lastCharger = new Map<number, number>();
  return range(intervals.length).flatMap((offset) => {
    const at = (first + offset) % intervals.length;
    const interval = intervals[at];
    const jobs = jobsByInterval[at].map((job): Job => {
      const charger = lastCharger.get(job.stay);
      const isPlugged = charger !== undefined && pluggedStay[charger] === job.stay;
      return { ...job, goesOn: --turnsLeft[job.stay] > 0, pluggedInto: isPlugged ? charger : undefined };
    });
    const capacityKwh = types.map((type) => kwOf(type) * hoursOf(interval));
    const isHeld = pluggedStay.map((stay) => turnsLeft[stay] > 0);
    const minutes = interval.end - interval.start;
    return shareChargers(jobs, capacityKwh, isHeld)
      .filter((turn) => turn.kwh > TRACE_KWH)
      .sort((a, b) => a.until - b.until)
      .map(({ stay, charger, from, until, kwh: turnKwh }) => {
        pluggedStay[charger] = stay;
        lastCharger.set(stay, charger);
        const start = minuteInStay(stays[stay], interval);
        return { stay, charger, start: start + from * minutes, end: start + until * minutes, kwh: turnKwh };
      });
  });
}

/** Sessions in time order, with those joined that go on at the same power on the same charger. */
function joined(sessions: ChargeActivity[]): ChargeActivity[] {
  const powerOf = ({ kwh, start, end }: ChargeActivity) => (60 * kwh) / (end - start);
  const result: ChargeActivity[] = [];
  for (const session of sessions.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    const goesOn =
      last?.charger === session.charger &&
      Math.abs(session.start - last.end) < 1e-7 &&
      Math.abs(powerOf(last) - powerOf(session)) < 2e-4;
    if (goesOn) Object.assign(last, { end: session.end, kwh: last.kwh + session.kwh });
    else result.push(session);
  }
  return result;
}
