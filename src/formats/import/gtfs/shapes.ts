import simplify from 'simplify-js';
import { KM_PER_DEGREE, type Position } from '../../../model/deadheads';
import { numberOf, wholeNumberOf } from './cells';
import { IntColumn, Sequences, type ById } from './collections';
import { readRows } from './rows';
import { positionOf } from './stops';
import type { Table } from './tables';

const UNITS_PER_DEGREE = 1e7;

export interface Shape {
  latestRow: number;
  /** The least and the greatest `shape_dist_traveled`, in the feed's own unit. */
  statedStart: number;
  statedEnd: number;
}

export const newShape = (): Shape => ({ latestRow: -1, statedStart: Infinity, statedEnd: -Infinity });

/** Reads the points of `shapes`, and returns what gives a shape's points in order. */
export async function readShapes(table: Table | undefined, shapes: ById<Shape>): Promise<(shape: Shape) => Position[]> {
  const [sequences, lats, lons] = [new Sequences(), new IntColumn(), new IntColumn()];
  const columns = {
    required: ['shape_id', 'shape_pt_lat', 'shape_pt_lon', 'shape_pt_sequence'],
    optional: ['shape_dist_traveled'],
  } as const;
  await readRows(table, columns, (row) => {
    const shape = shapes.get(row.shape_id);
    const position = shape && positionOf(row.shape_pt_lat, row.shape_pt_lon);
    const sequence = wholeNumberOf(row.shape_pt_sequence);
    if (!shape || !position || Number.isNaN(sequence)) return;
    shape.latestRow = sequences.add(shape.latestRow, sequence);
    lats.push(Math.round(position.lat * UNITS_PER_DEGREE));
    lons.push(Math.round(position.lon * UNITS_PER_DEGREE));
    const stated = numberOf(row.shape_dist_traveled);
    if (stated < shape.statedStart) shape.statedStart = stated;
    if (stated > shape.statedEnd) shape.statedEnd = stated;
  });
  return (shape) =>
    sequences
      .inOrder(shape.latestRow)
      .map((row) => ({ lat: lats.at(row) / UNITS_PER_DEGREE, lon: lons.at(row) / UNITS_PER_DEGREE }));
}

/** Finer than a street is wide. */
export const FINEST_TOLERANCE_KM = 0.012;

/** The fewest of a path's points that keep it within the tolerance. */
export function thinned(points: Position[], toleranceKm = FINEST_TOLERANCE_KM): Position[] {
  const narrowing = Math.cos(((points[0]?.lat ?? 0) * Math.PI) / 180);
  const flat = points.map(({ lat, lon }) => ({ x: lon * narrowing, y: lat }));
  return simplify(flat, toleranceKm / KM_PER_DEGREE, true).map(({ x, y }) => ({ lat: y, lon: x / narrowing }));
}
