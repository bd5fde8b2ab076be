import { COLOURS } from './colours';
import type { Box, Reading, Scene } from './figure';
import { label, rectangle, type Mark } from './marks';
import { BOLD_WIDENING, fitText, widestText, wrapText } from './text';

export interface BarRow {
  name: string;
  colour: string;
  /** By column. `length` is from 0 to 1. */
  cells: { text: string; length: number; isMarked: boolean }[];
}

export interface BarTable {
  columnNames: string[];
  rows: BarRow[];
  chosenColumn?: number;
  read(column: number): Reading;
}

export const MARK = '▲';
const ROW_PX = 24;
const LINE_PX = 14;
const GAP_PX = 12;
const PAD_PX = 4;
const NARROWEST_COLUMN_PX = 74;

/** A table with a bar behind each number, read a column at a time. Columns that do not fit go on in a table below. */
export function drawBarTable({ columnNames, rows, chosenColumn, read }: BarTable, width: number): Scene {
  const nameWidth = Math.min(widestText(rows.map(({ name }) => name)) + PAD_PX, width * 0.4);
  const room = width - nameWidth - 1;
  const bandCount = Math.ceil(columnNames.length / Math.max(1, Math.floor(room / NARROWEST_COLUMN_PX)));
  const perBand = Math.ceil(columnNames.length / bandCount);
  const columnWidth = room / perBand;
  const inner = columnWidth - 2 * PAD_PX;
  const headings = columnNames.map((name) => {
    const [first, ...rest] = wrapText(name, inner / BOLD_WIDENING);
    return rest.length ? [first, fitText(rest.join(' '), inner / BOLD_WIDENING)] : [first];
  });
  const headingHeight = ROW_PX + (Math.max(...headings.map((lines) => lines.length)) - 1) * LINE_PX;
  const bandHeight = headingHeight + rows.length * ROW_PX + PAD_PX;
  const boxes = columnNames.map((_, column): Box => {
    const left = nameWidth + (column % perBand) * columnWidth;
    const top = 1 + Math.floor(column / perBand) * (bandHeight + GAP_PX);
    return { left, top, right: left + columnWidth, bottom: top + bandHeight };
  });
  const marks = boxes.flatMap((box, column): Mark[] => {
    const left = box.left + PAD_PX;
    const middleOf = (row: number) => box.top + headingHeight + (row + 0.5) * ROW_PX;
    return [
      ...(column === chosenColumn ? [rectangle(box, { stroke: COLOURS.accent, width: 2 }, 4)] : []),
      ...headings[column].map((text, line, { length }) =>
        label({ x: left + PAD_PX, y: middleOf(-1) - (length - 1 - line) * LINE_PX }, text, {
          bold: true,
          colour: COLOURS.ink,
        }),
      ),
      ...rows.flatMap(({ name, colour, cells }, row) => {
        const { text, length, isMarked } = cells[column];
        const y = middleOf(row);
        const track = { left, right: left + inner, top: y - ROW_PX / 2 + 2, bottom: y + ROW_PX / 2 - 2 };
        return [
          ...(column % perBand ? [] : [label({ x: 0, y }, fitText(name, nameWidth))]),
          rectangle(track, { fill: COLOURS.sunken, opacity: 0.6 }, 2),
          rectangle({ ...track, right: left + inner * length }, { fill: colour, opacity: isMarked ? 0.45 : 0.22 }, 2),
          label({ x: left + PAD_PX, y }, isMarked ? `${text} ${MARK}` : text, { bold: isMarked, colour: COLOURS.ink }),
        ];
      }),
    ];
  });
  return {
    width,
    height: boxes[boxes.length - 1].bottom + 2,
    marks,
    targets: boxes.map(({ left, right, top }) => ({ x: (left + right) / 2, y: top + ROW_PX / 2 })),
    read({ x, y }) {
      const column = boxes.findIndex(
        ({ left, right, top, bottom }) => x >= left && x < right && y >= top && y < bottom,
      );
      if (column < 0) return undefined;
      return { ...read(column), x: column, marks: [rectangle(boxes[column], { stroke: COLOURS.axis }, 4)] };
    },
  };
}
