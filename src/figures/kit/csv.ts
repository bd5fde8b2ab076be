import { toCsv } from '../../model/csv-out';
import type { Figure } from './figure';
import { sheetTable, type Sheet } from './sheet';

/** A figure's numbers, without floating-point noise, and blank where there is no value. */
export function figureCsv(figure: Figure | Sheet): string {
  const tidy = (cell: string | number) =>
    typeof cell === 'string' ? cell : Number.isFinite(cell) ? Number(cell.toFixed(6)) : '';
  const { header, rows } = 'draw' in figure ? figure.table() : sheetTable(figure);
  return toCsv(
    header,
    rows.map((row) => row.map(tidy)),
  );
}
