import { greatest, minIndex, sum } from 'd3-array';

const MOST_ROUNDS = 50;

const squaredDistance = (a: number[], b: number[]) => sum(a, (value, hour) => (value - b[hour]) ** 2);
const nearest = (point: number[], others: number[][]) => minIndex(others, (other) => squaredDistance(point, other));
const centreOf = (points: number[][]) =>
  points[0].map((_, hour) => sum(points, (point) => point[hour]) / points.length);

/** Cuts the group with the most spread in two, along the line from its centre to its farthest day, until there are enough. */
function splitInto(points: number[][], count: number): number[][] {
  const describe = (members: number[][]) => {
    const centre = centreOf(members);
    return { members, centre, spread: sum(members, (point) => squaredDistance(point, centre)) };
  };
  const groups = [describe(points)];
  while (groups.length < count) {
    const { members, centre } = groups.sort((a, b) => b.spread - a.spread)[0];
    const far = greatest(members, (point) => squaredDistance(point, centre)) ?? centre;
    const isBeyond = (point: number[]) =>
      sum(point, (value, hour) => (value - centre[hour]) * (far[hour] - centre[hour])) > 0;
    const halves = [members.filter(isBeyond), members.filter((point) => !isBeyond(point))];
    if (halves.some((half) => !half.length)) break;
    groups.splice(0, 1, ...halves.map(describe));
  }
  return groups.map((group) => group.centre);
}

/**
 * Up to `count` groups of like days, by k-means with no randomness, as indices into `points`. Each names its most
 * central day, since a mean day would flatten the peaks.
 */
export function likeDays(points: number[][], count: number): { central: number; members: number[] }[] {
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
  return groups.map((members, position) => {
    const own = members.map((index) => points[index]);
    return { central: members[nearest(centres[position], own)], members };
  });
}
