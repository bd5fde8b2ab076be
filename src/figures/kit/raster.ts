import type { Raster } from './figure';

/** Visits each run of equal cells along a row, which can be drawn as one rectangle. */
export function eachRun(
  { columns, rows, cells }: Raster,
  visit: (cell: number, column: number, row: number, length: number) => void,
): void {
  for (let row = 0; row < rows; row++) {
    const line = cells.subarray(row * columns, (row + 1) * columns);
    let start = 0;
    for (let column = 1; column <= columns; column++) {
      if (line[column] === line[start]) continue;
      visit(line[start], start, row, column - start);
      start = column;
    }
  }
}
