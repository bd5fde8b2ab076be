const MOST_ROUNDS = 50;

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
