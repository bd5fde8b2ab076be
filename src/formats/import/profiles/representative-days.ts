import type { DayProfile } from './days';

const MOST_ROUNDS = 50;

function hourlyMeans(values: number[]): number[] {
  const perHour = values.length / 24;
  return Array.from(
    { length: 24 },
    (_, hour) => values.slice(hour * perHour, (hour + 1) * perHour).reduce((sum, value) => sum + value) / perHour,
  );
}

const squaredDistance = (a: number[], b: number[]) => a.reduce((sum, value, hour) => sum + (value - b[hour]) ** 2, 0);

function nearest(point: number[], others: number[][]): number {
  const distances = others.map((other) => squaredDistance(point, other));
  return distances.reduce((best, distance, index) => (distance < distances[best] ? index : best), 0);
}

const centreOf = (points: number[][]) =>
  points[0].map((_, hour) => points.reduce((sum, point) => sum + point[hour], 0) / points.length);

/** Cuts the group with the most spread in two, along the line from its centre to its farthest day, until there are enough. */
function splitInto(points: number[][], count: number): number[][] {
  const describe = (members: number[][]) => {
    const centre = centreOf(members);
    return { members, centre, spread: members.reduce((sum, point) => sum + squaredDistance(point, centre), 0) };
  };
  const groups = [describe(points)];
  while (groups.length < count) {
    const { members, centre } = groups.sort((a, b) => b.spread - a.spread)[0];
    const far = members.reduce((a, b) => (squaredDistance(b, centre) > squaredDistance(a, centre) ? b : a));
    const isBeyond = (point: number[]) =>
      point.reduce((sum, value, hour) => sum + (value - centre[hour]) * (far[hour] - centre[hour]), 0) > 0;
    const halves = [members.filter(isBeyond), members.filter((point) => !isBeyond(point))];
    if (halves.some((half) => !half.length)) break;
    groups.splice(0, 1, ...halves.map(describe));
  }
  return groups.map((group) => group.centre);
}

/**
 * Up to `count` real days, in order, each with the share of all days that are most like it. Days are grouped by k-means
 * with no randomness, and each group gives its most central day, since a mean day would flatten the peaks.
 */
export function representativeDays(days: DayProfile[], count: number): { profile: DayProfile; probability: number }[] {
  if (count >= days.length) return days.map((profile) => ({ profile, probability: 1 / days.length }));
  const points = days.map((day) => hourlyMeans(day.values));
  let centres = splitInto(points, count);
  let groups: number[][] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const next = centres.map((): number[] => []);
    points.forEach((point, index) => next[nearest(point, centres)].push(index));
    const isSettled = next.join(';') === groups.join(';');
    if (isSettled || (round > 0 && next.some((group) => !group.length))) break;
    groups = next.filter((group) => group.length);
    centres = groups.map((group) => centreOf(group.map((index) => points[index])));
  }
  const chosen = groups.map((group, position) => ({
    profile:
      days[
        group[
          nearest(
            centres[position],
            group.map((index) => points[index]),
          )
        ]
      ],
    probability: group.length / days.length,
  }));
  return chosen.sort((a, b) => a.profile.day - b.profile.day);
}
