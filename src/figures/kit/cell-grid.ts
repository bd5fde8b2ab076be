import { RIGHT_MARGIN, stride } from './axes';
import { COLOURS } from './colours';
import type { Box, Reading, Scene } from './figure';
import { boxOutline, byColour, label, rectangle } from './marks';
import { BOLD_WIDENING, fitText, textWidth, widestText } from './text';

export interface Cell {
  colour: string;
  /** From the longest to the shortest. The first that fits in every cell is shown. */
  texts: string[];
  smallPrint?: string;
}

export interface CellGrid {
  rowNames: string[];
  columnNames: string[];
  rowTitle?: string;
  columnTitle?: string;
  /** Columns are named at their left edge, as times are. */
  namesEdges?: boolean;
  rowHeight: number;
  /** By row and column. */
  cells: Cell[][];
  /** Of the colours, which must leave the text legible. */
  opacity: number;
  marked?: { row: number; column?: number };
  read(row: number, column: number): Reading;
}

const TEXT_PX = 11;

/** Coloured cells with a number in each, which the pointer and the arrow keys read one by one. */
export function drawCells(grid: CellGrid, width: number): Scene {
  const { rowNames, columnNames, rowTitle, columnTitle, rowHeight, cells, marked } = grid;
  const nameWidth = Math.min(BOLD_WIDENING * widestText(rowNames), width * 0.26);
  const top = rowTitle ? 24 : 4;
  const plot = { left: nameWidth + 9, right: width - RIGHT_MARGIN / 3, top, bottom: top + rowNames.length * rowHeight };
  const cellWidth = (plot.right - plot.left) / columnNames.length;
  const boxOf = (row: number, column: number): Box => ({
    left: plot.left + column * cellWidth,
    right: plot.left + (column + 1) * cellWidth - (cellWidth > 6 ? 1 : 0),
    top: top + row * rowHeight,
    bottom: top + (row + 1) * rowHeight - 1,
  });
  const placed = cells.flatMap((line, row) =>
    line.map((cell, column) => {
      const box = boxOf(row, column);
      return { ...cell, outline: boxOutline(box), x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
    }),
  );
  // The estimate of a text's width errs on the wide side, which leaves a margin.
  const fits = (text = '') => textWidth(text, TEXT_PX) <= cellWidth;
  const length = [0, 1].find((at) => placed.every(({ texts }) => fits(texts[at] ?? texts[0])));
  const hasSmallPrint = placed.every(({ smallPrint }) => fits(smallPrint));
  const texts = placed.flatMap(({ texts, smallPrint, x, y }) => {
    if (length === undefined) return [];
    const style = { anchor: 'middle', size: TEXT_PX, colour: COLOURS.ink } as const;
    const text = texts[length] ?? texts[0];
    if (!smallPrint || !hasSmallPrint) return [label({ x, y }, text, style)];
    return [label({ x, y: y - 7 }, text, { ...style, bold: true }), label({ x, y: y + 7 }, smallPrint, style)];
  });
  const every = grid.namesEdges
    ? ([1, 2, 3, 4, 6, 8, 12, 24].find((each) => each * cellWidth >= 56) ?? 48)
    : stride(cellWidth, widestText(columnNames) + 6);
  const columnLabels = columnNames.flatMap((name, column) => {
    const x = plot.left + (column + (grid.namesEdges ? 0 : 0.5)) * cellWidth;
    return column % every ? [] : [label({ x, y: plot.bottom + 12 }, name, { anchor: 'middle' })];
  });
  const frame = (box: Box, stroke: string) => rectangle(box, { stroke, width: 2 }, 2);
  const marks = [
    ...byColour(placed, (fill) => ({ fill, opacity: grid.opacity })),
    ...texts,
    ...columnLabels,
    ...rowNames.map((name, row) =>
      label(
        { x: plot.left - 7, y: top + (row + 0.5) * rowHeight },
        fitText(name, row === marked?.row ? nameWidth / BOLD_WIDENING : nameWidth),
        {
          anchor: 'end',
          bold: row === marked?.row,
        },
      ),
    ),
  ];
  if (rowTitle) marks.push(label({ x: 0, y: 9 }, fitText(rowTitle, width)));
  if (columnTitle)
    marks.push(label({ x: (plot.left + plot.right) / 2, y: plot.bottom + 32 }, columnTitle, { anchor: 'middle' }));
  if (marked) {
    const box = boxOf(marked.row, marked.column ?? 0);
    marks.push(frame(marked.column === undefined ? { ...box, right: plot.right } : box, COLOURS.ink));
  }
  return {
    width,
    height: plot.bottom + (columnTitle ? 42 : 24),
    marks,
    targets: placed.map(({ x, y }) => ({ x, y })),
    read({ x, y }) {
      const [row, column] = [Math.floor((y - top) / rowHeight), Math.floor((x - plot.left) / cellWidth)];
      return cells[row]?.[column] && { ...grid.read(row, column), marks: [frame(boxOf(row, column), COLOURS.accent)] };
    },
  };
}
