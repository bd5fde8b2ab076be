import type { Position } from '../../../model/deadheads';
import { nameOf, numberOf } from './cells';
import { ById } from './collections';
import type { FeedStop } from './feed';
import { readRows } from './rows';
import type { Tables } from './tables';

/** Undefined for a blank, for what is not on Earth, and for 0, 0, which feeds write for "unknown". */
export function positionOf(latCell: string, lonCell: string): Position | undefined {
  const [lat, lon] = [numberOf(latCell), numberOf(lonCell)];
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat || lon) ? { lat, lon } : undefined;
}

/** `located` holds the stops that have a position, their own or their station's. `indices` points into it, or is -1. */
export async function readStops(tables: Tables): Promise<{ located: FeedStop[]; indices: ById<number> }> {
  const rows = new ById<{ id: string; name: string; parent: string; position?: Position }>();
  const columns = { required: ['stop_id', 'stop_lat', 'stop_lon'], optional: ['stop_name', 'parent_station'] } as const;
  await readRows(tables.stops, columns, ({ stop_id: id, stop_name: name, parent_station: parent, ...row }) => {
    if (!rows.has(id)) rows.add(id, { id, name, parent, position: positionOf(row.stop_lat, row.stop_lon) });
  });
  const located: FeedStop[] = [];
  const indices = new ById<number>();
  for (const { id, name, parent, position: own } of rows.items) {
    const station = rows.get(parent);
    const position = own ?? station?.position;
    indices.add(id, position ? located.push({ id, name: nameOf(station?.name || name || id), ...position }) - 1 : -1);
  }
  return { located, indices };
}
