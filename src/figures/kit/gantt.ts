import { DAY_MINUTES } from '../../model/time';
import * as axes from './axes';
import { COLOURS } from './colours';
import type { Box, Reading, Scene, Viewport } from './figure';
import { boxOutline, clipped, down, label, path, rectangle, type Mark } from './marks';
import { fitText, textWidth, widestText } from './text';

export interface GanttBar {
  /** Minutes of the day. */
  from: number;
  to: number;
  colour: string;
  /** Pixels from the top of the row. */
  top: number;
  height: number;
  /** Shown where it fits. */
  text?: string;
  textColour?: string;
  faint?: boolean;
}

export interface GanttSpec {
  names: string[];
  /** A second line under each name. */
  smallPrint?: string[];
  rowHeight: number;
  /** Rows may shrink to this, so that more of them fit the screen. */
  leastRowHeight?: number;
  /** More rows than this scroll. */
  mostRows: number;
  /** Leaves all bars bare until most have room for their text. */
  textWhenMostFit?: boolean;
  isSelected(row: number): boolean;
  /** These two are asked only for the rows in view. */
  bars(row: number): GanttBar[];
  underlay?(row: number, box: Box, toX: axes.Scale): Mark[];
  read(row: number, minute: number): Reading;
}

const TOP = 8;
const BAR_TEXT_PX = 10;
const NAME_SHARE = 0.27;
const FEWEST_ROWS = 3;

export function drawGantt(spec: GanttSpec, viewport: Viewport): Scene {
  const { width, span = axes.WHOLE_DAY, firstRow, pageRows, mostHeight = Infinity } = viewport;
  const { names } = spec;
  const widest = widestText([...names, ...(spec.smallPrint ?? [])]);
  // Place names that have no room beside their rows stand above them.
  const headHeight = spec.smallPrint && widest > width * NAME_SHARE ? 16 : 0;
  const rowsRoom = mostHeight - TOP - axes.AXIS_HEIGHT;
  const shrunk = Math.max(spec.leastRowHeight ?? Infinity, Math.floor(rowsRoom / names.length) - headHeight);
  const rowHeight = Math.min(spec.rowHeight, shrunk) + headHeight;
  const fittingRows = Math.max(FEWEST_ROWS, Math.floor(rowsRoom / rowHeight));
  const mostRows = pageRows ? Math.min(pageRows, names.length - (firstRow ?? 0)) : Math.min(spec.mostRows, fittingRows);
  const visible = firstRow === undefined ? names.length : Math.min(names.length, mostRows);
  const first = Math.max(0, Math.min(firstRow ?? 0, names.length - visible));
  const nameWidth = headHeight ? 4 : Math.min(widest, width * NAME_SHARE);
  const plot = { left: nameWidth + 14, right: width - axes.RIGHT_MARGIN, top: TOP, bottom: TOP + visible * rowHeight };
  const toX = axes.clockScale(plot, span);
  const ticks = axes.clockTicks(span, plot.right - plot.left);
  const rowBox = (row: number) => {
    const top = TOP + (row - first) * rowHeight;
    return { ...plot, top, bottom: top + rowHeight };
  };
  const highlight = (row: number, opacity: number) =>
    rectangle({ ...rowBox(row), left: 0 }, { fill: COLOURS.accent, opacity }, 4);

  const marks = [axes.verticalGrid(plot, toX, ticks)];
  const underlays: Mark[] = [];
  const texts: Mark[] = [];
  let unwritten = 0;
  const batches = new Map<string, { colour: string; faint?: boolean; outline: string }>();
  for (let row = first; row < first + visible; row++) {
    const box = { ...rowBox(row), top: rowBox(row).top + headHeight };
    const isSelected = spec.isSelected(row);
    if (isSelected) marks.push(highlight(row, 0.14));
    const style = { anchor: 'end', bold: isSelected, colour: isSelected ? COLOURS.ink : COLOURS.muted } as const;
    const [x, y, smallPrint] = [plot.left - 8, box.top + rowHeight / 2, spec.smallPrint?.[row]];
    if (headHeight) {
      const heading = fitText(`${smallPrint} · ${names[row]}`, plot.right - plot.left);
      marks.push(label({ x: plot.left + 3, y: box.top - 5 }, heading, { ...style, anchor: 'start', halo: true }));
    } else {
      marks.push(label({ x, y: smallPrint ? y - 7 : y }, fitText(names[row], nameWidth), style));
      if (smallPrint) marks.push(label({ x, y: y + 7 }, smallPrint, { anchor: 'end', size: 11 }));
    }
    underlays.push(...(spec.underlay?.(row, box, toX) ?? []));
    for (const { from, to, colour, top, height, text, textColour = COLOURS.surface, faint } of spec.bars(row)) {
      if (to < span[0] || from > span[1]) continue;
      const left = toX(Math.max(from, span[0]));
      const room = toX(Math.min(to, span[1])) - left;
      // A hairline parts trips that follow each other at once, and the shortest bar still shows.
      const right = left + Math.max(1, room > 5 ? room - 0.75 : room);
      const batch = batches.get(`${colour}${faint}`) ?? { colour, faint, outline: '' };
      batch.outline += boxOutline({ left, right, top: box.top + top, bottom: box.top + top + height });
      batches.set(`${colour}${faint}`, batch);
      if (!text || faint) continue;
      if (textWidth(text, BAR_TEXT_PX) + 5 > room) {
        unwritten++;
        continue;
      }
      const centre = { x: (left + right) / 2, y: box.top + top + height / 2 };
      texts.push(label(centre, text, { anchor: 'middle', size: BAR_TEXT_PX, bold: true, colour: textColour }));
    }
  }
  const bars = [...batches.values()].map(({ colour, faint, outline }) =>
    path(outline, { fill: colour, opacity: faint ? 0.35 : undefined }),
  );
  const selected = names.findIndex((_, row) => spec.isSelected(row));
  const shownTexts = spec.textWhenMostFit && unwritten > texts.length / 5 ? [] : texts;
  marks.push(clipped(plot, [...underlays, ...bars]), ...shownTexts, ...axes.bottomAxis(plot, toX, ticks, width));

  return {
    width,
    height: plot.bottom + axes.AXIS_HEIGHT,
    marks,
    clock: { plot, span },
    rows: { count: names.length, visible, height: rowHeight, selected: selected < 0 ? undefined : selected },
    targets: names.map((_, row) => ({ x: plot.left, y: rowBox(row).top + rowHeight / 2 })),
    read({ x, y }, cursorMinute) {
      if (y < plot.top || y >= plot.bottom || x > plot.right) return undefined;
      const row = first + Math.floor((y - plot.top) / rowHeight);
      const minute = x < plot.left ? cursorMinute : Math.min(DAY_MINUTES - 1, Math.round(toX.invert(x)));
      const guide = x < plot.left ? [] : [path(down(plot, x), { stroke: COLOURS.axis })];
      return { ...spec.read(row, minute), marks: [highlight(row, 0.07), ...guide] };
    },
  };
}
