import { minIndex } from 'd3-array';
import type { ChargeActivity, Charger } from '../../model/plan';
import { range } from '../numbers';
import { layersOf, requiredChargers, slowdown, type Counts } from '../problem/chargers';
import type { Charging, Decisions } from '../problem/decisions';
import { hoursOf, minuteInStay, stepShares, type Interval } from '../problem/intervals';
import type { Problem } from '../problem/problem';
import type { Year } from '../problem/year';
import { gatherCharging } from './gather';
import { shareChargers, type Job, type Turn } from './share-chargers';

export interface Sessions {
  chargers: Charger[];
  /** By day type and stay, in time order. */
  byStay: ChargeActivity[][][];
}

/** Less is the LP's noise, and so short a turn that two sessions could be joined across it. */
const MIN_TURN_KWH = 2e-5;

/** Turns the master's energy per interval into sessions on named chargers. A charger that nothing needs is left out. */
export function sessionsOf(year: Year, { duties, layout, charging }: Omit<Decisions, 'sizes'>): Sessions {
  const byStay = charging.map(({ stays }) => stays.map((): ChargeActivity[] => []));
  const required = requiredChargers(year, duties);
  const chargers = year.sites.flatMap(({ id, pinnedChargers }, site) => {
    const types = layout[site]
      .flatMap((count, type) => range(count).map(() => type))
      .sort((a, b) => year.chargerTypes[b].kw - year.chargerTypes[a].kw);
    const sessions = year.dayTypes.flatMap((problem, day) =>
      siteSessions(problem, site, layout[site], types, charging[day]).map((session) => ({ ...session, day })),
    );
    const needed = new Set(pinnedChargers ? types.keys() : sessions.map(({ charger }) => charger));
    for (let charger = types.length - 1; charger >= 0 && needed.size < required[site]; charger--) needed.add(charger);
    const built = [...needed].sort((a, b) => a - b);
    const idOf = (charger: number) => `${id}-${built.indexOf(charger) + 1}`;
    for (const { day, stay, charger, start, end, kwh } of sessions)
      byStay[day][stay].push({ kind: 'charge', charger: idOf(charger), start, end, kwh });
    return built.map((charger) => ({ id: idOf(charger), site: id, type: year.chargerTypes[types[charger]].id }));
  });
  return { chargers, byStay: byStay.map((own) => own.map((sessions) => joined(sessions, year.stepMinutes))) };
}

function siteSessions(problem: Problem, site: number, counts: Counts, types: number[], charging: Charging) {
  const { stays } = charging;
  const kwOf = (type: number) => problem.chargerTypes[type].kw;
  const busOf = (stay: number) => problem.busTypes[stays[stay].type];
  const slowdownOf = (stay: number) => slowdown(busOf(stay), kwOf(types[0]));
  const intervals = charging.intervals[site];
  const kwh = gatherCharging(stays, intervals, charging.kwh[site], layersOf(counts, kwOf), slowdownOf);
  const jobsByInterval = intervals.map((interval, at) =>
    interval.stays.map((stay, place) => ({ stay, kwh: kwh[at][place] })).filter((job) => job.kwh > MIN_TURN_KWH),
  );
  const turnsLeft = stays.map(() => 0);
  for (const { stay } of jobsByInterval.flat()) turnsLeft[stay]++;

  // The day repeats, so it is entered where the fewest buses are in the middle of a stay.
  const carriedOver = (interval: Interval) =>
    interval.stays.filter((stay) => minuteInStay(stays[stay], interval) > stays[stay].start + 1e-6).length;
  const first = minIndex(intervals, carriedOver);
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
    const hours = hoursOf(interval);
    const capacityKwh = types.map((type) => kwOf(type) * hours);
    const isHeld = pluggedStay.map((stay) => turnsLeft[stay] > 0);
    let turns = shareChargers(jobs, capacityKwh, isHeld);
    const isTooFast = ({ stay, from, until, kwh }: Turn) =>
      kwh > busOf(stay).maxChargeKw * hours * (until - from) + 1e-4;
    if (turns.some(isTooFast)) {
      const weighed = jobs.map((job) => ({ ...job, kwh: job.kwh * slowdownOf(job.stay) }));
      turns = shareChargers(weighed, capacityKwh, isHeld).map((turn) => ({
        ...turn,
        kwh: turn.kwh / slowdownOf(turn.stay),
      }));
      const isEven = jobs.every(({ stay }) => slowdownOf(stay) === slowdownOf(jobs[0].stay));
      if (!isEven) turns = inEveryStep(turns, stepShares(problem, interval));
    }
    const minutes = interval.end - interval.start;
    return turns
      .filter((turn) => turn.kwh > MIN_TURN_KWH)
      .sort((a, b) => a.until - b.until)
      .map(({ stay, charger, from, until, kwh: turnKwh }) => {
        pluggedStay[charger] = stay;
        lastCharger.set(stay, charger);
        const start = minuteInStay(stays[stay], interval);
        return { stay, charger, start: start + from * minutes, end: start + until * minutes, kwh: turnKwh };
      });
  });
}

/** Turns of uneven power, repeated in every step, forwards and backwards by turns, so that each step's mean is the same. */
function inEveryStep(turns: readonly Turn[], steps: readonly [step: number, share: number][]): Turn[] {
  let end = 0;
  return steps.flatMap(([, share], index) => {
    const start = (end += share) - share;
    return turns.map((turn) => {
      const [from, until] = index % 2 ? [1 - turn.until, 1 - turn.from] : [turn.from, turn.until];
      return { ...turn, from: start + from * share, until: start + until * share, kwh: turn.kwh * share };
    });
  });
}

/** Sessions in time order, with those on one charger joined where no step's load can tell the difference. */
function joined(sessions: ChargeActivity[], stepMinutes: number): ChargeActivity[] {
  const powerOf = ({ kwh, start, end }: ChargeActivity) => (60 * kwh) / (end - start);
  const stepOf = (minute: number) => Math.floor(minute / stepMinutes);
  const result: ChargeActivity[] = [];
  for (const session of sessions.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    const goesOn =
      last?.charger === session.charger &&
      Math.abs(session.start - last.end) < 1e-7 &&
      (Math.abs(powerOf(last) - powerOf(session)) < 2e-4 || stepOf(last.start + 1e-7) === stepOf(session.end - 1e-7));
    if (goesOn) Object.assign(last, { end: session.end, kwh: last.kwh + session.kwh });
    else result.push(session);
  }
  return result;
}
