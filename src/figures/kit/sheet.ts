import type { Figure, Selection, Table } from './figure';

export type Cell = string | number;

export interface Column {
  label: string;
  /** For the header of a CSV file. On the page, `format` writes the unit. */
  unit?: string;
  /** Marks a column of numbers. */
  format?: (value: number) => string;
  /** Shown in small print under the column before it. */
  under?: boolean;
}

export interface Row {
  cells: Cell[];
  /** Before the first cell: a colour's swatch, or a site's letter. */
  colour?: string;
  badge?: { letter: string; isDepot: boolean };
  selection?: Selection;
  /** The indices of cells that break a limit. */
  broken?: number[];
}

/** A table as plain data, which the page, a CSV file and the report each write in their own way. */
export interface Sheet extends Pick<Figure, 'name' | 'title' | 'note' | 'context'> {
  columns: Column[];
  rows: Row[];
  total?: Row;
}

export function sheetTable({ columns, rows, total }: Sheet): Table {
  return {
    header: columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label)),
    rows: [...rows, ...(total ? [total] : [])].map((row) => row.cells),
  };
}

/** A chart's numbers, for those who cannot see it. */
export function figureSheet(figure: Figure): Sheet {
  const { header, rows } = figure.table();
  const format = (value: number) => (Number.isFinite(value) ? String(Number(value.toFixed(3))) : '');
  const hasNumbers = (column: number) => rows.some((row) => typeof row[column] === 'number');
  return {
    name: figure.name,
    title: figure.title,
    columns: header.map((label, column) => ({ label, format: hasNumbers(column) ? format : undefined })),
    rows: rows.map((cells) => ({ cells })),
  };
}

export interface ShownCell {
  text: string;
  smallPrint: string;
  isNumber: boolean;
  isBroken: boolean;
}

export const shownColumns = (sheet: Sheet) => sheet.columns.filter((column) => !column.under);

export function shownCells({ columns }: Sheet, { cells, broken }: Row): ShownCell[] {
  const write = (index: number) => {
    const cell = cells[index];
    return typeof cell === 'number' ? (columns[index].format?.(cell) ?? String(cell)) : cell;
  };
  return columns.flatMap(({ under, format }, index) => {
    if (under) return [];
    const smallPrint = columns[index + 1]?.under ? write(index + 1) : '';
    return [{ text: write(index), smallPrint, isNumber: Boolean(format), isBroken: Boolean(broken?.includes(index)) }];
  });
}
