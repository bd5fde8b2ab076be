import type { Stop } from '../../../model/case';
import { ASSUMED_DEPOT_KM } from '../../town/depot-stops';
import type { Garage } from '../../town/garages';
import { garagesOf } from '../empty-runs';
import { bareNumber, parseStamp } from '../../tabular/stamps';
import type { Row, Table } from '../../tabular/types';
import type { Columns, TimetableField } from './columns';
import { StopBook } from './stops';
import { asLabel } from '../../tabular/numbers';

/** From the rows that are no service. They are not planned, so a fault in one only keeps it from telling. */
export function garagesIn(
  table: Table,
  columns: Columns,
  isEmpty: (row: Row) => boolean,
  stops: Stop[],
  kmFactor: number,
): Garage[] {
  const book = new StopBook(stops);
  const moves = table.rows.flatMap((row) => {
    const cell = (field: TimetableField) => row.cells[columns[field] ?? -1] ?? '';
    const degrees = (field: TimetableField) => Number(cell(field).replace(',', '.')) || undefined;
    const [from, to] = (['from', 'to'] as const).map(
      (end) => cell(end) && book.stopNamed(asLabel(cell(end)), degrees(`${end}Lat`), degrees(`${end}Lon`)),
    );
    if (!from || !to) return [];
    const stated = parseFloat(cell('km').replace(',', '.'));
    const start = parseStamp(cell('start'))?.minute ?? bareNumber(cell('start')) ?? 0;
    return {
      from,
      to,
      start,
      km: stated >= 0 ? stated * kmFactor : ASSUMED_DEPOT_KM,
      block: cell('block'),
      isEmpty: isEmpty(row),
    };
  });
  const isPlanned = (id: string) => stops.some((stop) => stop.id === id);
  const isOnEarth = ({ lat = NaN, lon = NaN }: Stop) => Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
  return garagesOf(moves).filter((garage) => isOnEarth(garage) || isPlanned(garage.beside?.stop ?? garage.id));
}
