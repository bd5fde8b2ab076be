import { COLOURS, onPaper } from './colours';
import { fullNote, type Figure, type LegendItem, type Raster, type Scene, type Viewport } from './figure';
import { attributesOf, hatchPattern, label, moved, path, rectangle, SWATCH, swatch, type Mark } from './marks';
import { eachRun } from './raster';
import { fitText, FONT_FAMILY, textWidth, wrapText } from './text';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
/** Characters that XML cannot hold at all, lone surrogates among them. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function escapeMarkup(text: string): string {
  return text.replace(NOT_XML, '\ufffd').replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

function serialise(mark: Mark, hatchId: string): string {
  const attributes = Object.entries(attributesOf(mark, hatchId))
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escapeMarkup(onPaper(String(value)))}"`);
  const content =
    escapeMarkup(mark.text ?? '') + (mark.children ?? []).map((child) => serialise(child, hatchId)).join('');
  return `<${mark.tag}${attributes.join('')}>${content}</${mark.tag}>`;
}

/** One path a colour, in which a run of equal cells is one rectangle. */
function rasterMark(raster: Raster): Mark {
  const { box, columns, rows, colours } = raster;
  const outlines = colours.map(() => '');
  eachRun(raster, (cell, column, row, length) => (outlines[cell] += `M${column} ${row}h${length}v1h-${length}z`));
  const attributes = {
    x: box.left,
    y: box.top,
    width: box.right - box.left,
    height: box.bottom - box.top,
    viewBox: `0 0 ${columns} ${rows}`,
    preserveAspectRatio: 'none',
    'shape-rendering': 'crispEdges',
  };
  return {
    tag: 'svg',
    attributes,
    children: outlines.map((outline, index) => path(outline, { fill: colours[index] })),
  };
}

const sceneMarks = ({ raster, marks }: Scene) => (raster ? [rasterMark(raster), ...marks] : marks);

const LINE_HEIGHT = 18;

function legendMarks(items: readonly LegendItem[], width: number): { marks: Mark[]; height: number } {
  let [x, y] = [0, 0];
  const marks = items.map((item) => {
    const text = fitText(item.label, width - SWATCH.width - 6);
    const itemWidth = SWATCH.width + 6 + textWidth(text);
    if (x > 0 && x + itemWidth > width) [x, y] = [0, y + LINE_HEIGHT];
    const mark = moved({ x, y }, [swatch(item), label({ x: SWATCH.width + 6, y: SWATCH.height / 2 }, text)]);
    x += itemWidth + 14;
    return mark;
  });
  return { marks, height: items.length ? y + LINE_HEIGHT + 4 : 0 };
}

export interface SvgOptions extends Partial<Viewport> {
  /** Draws what moves with the time cursor, such as the buses on the map, at this minute. */
  minute?: number;
  /** Leaves out the title, the note and the margin, for a page that sets them itself. */
  bare?: boolean;
}

/** A figure as an SVG file that needs no style sheet: with its title and legend, in the colours for white paper. */
export function figureSvg(figure: Figure, options: SvgOptions = {}): { svg: string; width: number; height: number } {
  const { width = 900, minute, bare, ...viewport } = options;
  const margin = bare ? 0 : 20;
  const inner = width - 2 * margin;
  const marks: Mark[] = [];
  let y = 0;
  function write(text: string, size: number, colour: string, bold: boolean) {
    for (const line of wrapText(text, inner / 1.04, size)) {
      marks.push(label({ x: 0, y: y + size * 0.7 }, line, { size, colour, bold }));
      y += size * 1.4;
    }
    y += 4;
  }
  if (!bare) write(figure.title, 17, COLOURS.ink, true);
  if (!bare && fullNote(figure)) write(fullNote(figure), 12, COLOURS.muted, false);
  const legend = legendMarks(figure.legend, inner);
  const scene = figure.draw({ ...viewport, width: inner });
  const live = minute === undefined ? [] : (scene.live?.(minute) ?? []);
  marks.push(moved({ x: 0, y: (y += 4) }, legend.marks));
  marks.push(moved({ x: 0, y: (y += legend.height) }, [...sceneMarks(scene), ...live, ...(scene.front ?? [])]));

  const height = Math.ceil(y + scene.height + 2 * margin);
  const hatchId = `hatch-${figure.name}-${viewport.firstRow ?? 0}`;
  const paper = rectangle({ left: 0, top: 0, right: width, bottom: height }, { fill: COLOURS.surface });
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': figure.title,
    'font-family': FONT_FAMILY,
  };
  const children = [hatchPattern(hatchId), paper, moved({ x: margin, y: margin }, marks)];
  return { svg: serialise({ tag: 'svg', attributes, children }, hatchId), width, height };
}
