import type { Activity, ChargeActivity } from '../../model/plan';
import { roundTo } from '../numbers';
import { connectionsIn, type Duty } from '../problem/duty';
import type { Problem } from '../problem/problem';
import { STRAIGHT } from '../problem/timetable';

/** A duty's activities, with the paid minutes that it saves by standing at a depot instead of at its charger. */
export function activitiesOf(problem: Problem, duty: Duty, sessionsAfter: (position: number) => ChargeActivity[]) {
  const { timetable } = problem;
  const activities: Activity[] = [];
  const drive = (origin: number, destination: number, when: { start: number } | { end: number }) => {
    if (origin === destination) return;
    const minutes = timetable.minutes(origin, destination);
    const start = 'start' in when ? when.start : when.end - minutes;
    const [from, to] = [timetable.stopIds[origin], timetable.stopIds[destination]];
    activities.push({ kind: 'deadhead', from, to, start, end: start + minutes });
  };
  const isPaid = problem.busTypes[duty.type].costPerPaidMinute > 0;
  let avoidedMinutes = 0;

  drive(duty.depot, timetable.from[duty.trips[0]], { end: timetable.start[duty.trips[0]] });
  connectionsIn(problem, duty).forEach(({ before, after, site, isNight, avoidableMinutes }, position) => {
    const [origin, destination] = [timetable.to[before], timetable.from[after]];
    const waitsFirst = isPaid && timetable.isDepot(origin);
    const turn = site !== STRAIGHT ? site : waitsFirst ? origin : destination;
    const sessions = sessionsAfter(position);
    let arrives = timetable.end[before] + timetable.minutes(origin, turn);
    let leaves = timetable.start[after] - timetable.minutes(turn, destination);
    // Rule 23.
    if (isPaid && avoidableMinutes > 0) {
      const pluggedFrom = sessions.length ? sessions[0].start - timetable.rules.plugMinutes : leaves;
      if (waitsFirst) arrives = Math.max(arrives, pluggedFrom);
      if (timetable.isDepot(destination)) leaves = Math.min(leaves, sessions.at(-1)?.end ?? arrives);
      avoidedMinutes += avoidableMinutes - (leaves - arrives);
    }
    activities.push({ kind: 'trip', trip: timetable.trips[before].id });
    drive(origin, turn, waitsFirst ? { end: arrives } : { start: timetable.end[before] });
    for (const { start, end, kwh, ...session } of sessions)
      activities.push({ ...session, start: roundTo(start, 8), end: roundTo(end, 8), kwh: roundTo(kwh, 8) });
    if (!isNight) drive(turn, destination, { start: leaves });
  });
  return { activities, avoidedMinutes };
}
