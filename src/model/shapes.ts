import type { Case, Shape, Trip } from './case';
import { pathKm, type Position } from './deadheads';
import { groupBy } from './group-by';

export const courseKey = ({ route, from, to }: Pick<Trip, 'route' | 'from' | 'to'>): string =>
  JSON.stringify([route, from, to]);

export const pointsOfShape = ({ lat, lon }: Shape): Position[] =>
  lat.slice(0, lon.length).map((each, index) => ({ lat: each, lon: lon[index] }));

/** Finds the streets that a trip takes, or undefined. Trips that take the same streets get the same array. */
export function pathFinder({ shapes = [] }: Pick<Case, 'shapes'>): (trip: Trip) => Position[] | undefined {
  const paths = shapes
    .map((shape) => ({ key: courseKey(shape), points: pointsOfShape(shape), km: shape.km }))
    .filter(({ points }) => points.length > 1)
    .map((path) => ({ ...path, km: path.km ?? pathKm(path.points) }));
  const byCourse = groupBy(paths, (path) => path.key);
  return (trip) => {
    const misfitKm = ({ km }: { km: number }) => Math.abs(km - trip.km);
    return byCourse.get(courseKey(trip))?.reduce((best, path) => (misfitKm(path) < misfitKm(best) ? path : best))
      .points;
  };
}

/** Shapes are only drawn, so links and the planner do without them. */
export function withoutShapes(busCase: Case): Case {
  const { shapes, ...rest } = busCase;
  return shapes ? rest : busCase;
}
