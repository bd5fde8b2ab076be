import { greatCircleKm, type Position } from '../../model/deadheads';

const MARGIN = 22;
const SMALLEST_SPAN_DEGREES = 0.005;

export interface MapLayout {
  project(position: Position): { x: number; y: number };
  outline(paths: Position[][]): string;
  /** A round distance, and its length on the map. */
  scaleBar: { km: number; length: number };
}

/** Fits the positions into a box, north up. A town is small enough to be taken as flat. */
export function layOutMap(positions: Position[], width: number, height: number): MapLayout {
  const origin = positions[0] ?? { lat: 0, lon: 0 };
  const narrowing = Math.cos((origin.lat * Math.PI) / 180);
  // Measured from one of the points, so that a town on the date line stays whole.
  const east = ({ lon }: Position) => (((lon - origin.lon + 540) % 360) - 180) * narrowing;
  const north = ({ lat }: Position) => lat - origin.lat;
  const [across, up] = [east, north].map((axis) => {
    const low = positions.reduce((least, position) => Math.min(least, axis(position)), 0);
    const high = positions.reduce((most, position) => Math.max(most, axis(position)), 0);
    return { middle: (low + high) / 2, span: Math.max(high - low, SMALLEST_SPAN_DEGREES) };
  });
  const scale = Math.max(1, Math.min((width - 2 * MARGIN) / across.span, (height - 2 * MARGIN) / up.span));
  const project = (position: Position) => ({
    x: width / 2 + (east(position) - across.middle) * scale,
    y: height / 2 - (north(position) - up.middle) * scale,
  });

  const pixelsPerKm = scale / greatCircleKm({ lat: 0, lon: 0 }, { lat: 1, lon: 0 });
  const roomKm = Math.max(width / 5, 1) / pixelsPerKm;
  const decade = 10 ** Math.floor(Math.log10(roomKm));
  const km = decade * ([5, 2].find((step) => step * decade <= roomKm) ?? 1);
  const corners = (path: Position[]) => path.map(project).map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  return {
    project,
    outline: (paths) => paths.map((path) => `M${corners(path).join('L')}`).join(''),
    scaleBar: { km, length: km * pixelsPerKm },
  };
}
