import type { Box, LegendItem, Mark, Point } from './marks';

export type { Box, LegendItem, Point };

/** From one minute of the day to another. */
export type Span = readonly [number, number];

export interface Selection {
  kind: 'bus' | 'site' | 'node';
  id: string;
}

export interface Table {
  header: string[];
  rows: (string | number)[][];
}

/** What the read-out says about one point of a figure. */
export interface Reading {
  heading: string;
  rows: { label: string; value: string; colour?: string }[];
  /** Drawn while the reading shows. */
  marks?: Mark[];
  /** What a click there selects. */
  selection?: Selection;
  /** The point's value on the horizontal axis. */
  x?: number;
}

/** A grid of coloured cells, too many to draw as marks. It lies under the marks. */
export interface Raster {
  box: Box;
  columns: number;
  rows: number;
  /** Row after row, each an index into `colours`. */
  cells: Uint8Array;
  colours: readonly string[];
}

/** The room that a figure has, and the part of it that is in view. */
export interface Viewport {
  width: number;
  /** Room to grow into, so that cards side by side end level. */
  height?: number;
  /** What fits the screen. A chart whose rows scroll keeps within it, so that its time axis stays in view. */
  mostHeight?: number;
  span?: Span;
  /** Set where rows may scroll. Without it, all rows are drawn. */
  firstRow?: number;
  /** Exactly this many rows from `firstRow`, or all that are left: one page of a long chart. */
  pageRows?: number;
}

/** A figure laid out in pixels. */
export interface Scene {
  width: number;
  height: number;
  /** The part of its height that it took only because there was room. */
  grownBy?: number;
  marks: Mark[];
  raster?: Raster;
  /** Where the horizontal axis is the time of day. */
  clock?: { plot: Box; span: Span };
  rows?: { count: number; visible: number; height: number; selected?: number };
  /** The points that the arrow keys visit. */
  targets?: Point[];
  /** What moves with the time cursor, besides its line. */
  live?(minute: number): Mark[];
  /** Lies over what moves. */
  front?: Mark[];
  read?(point: Point, minute: number): Reading | undefined;
}

/** A chart as plain data, so that the page, a saved file and the report all draw the same thing. */
export interface Figure {
  /** Names saved files, such as 'voltage-heatmap'. */
  name: string;
  /** States the finding, not the kind of chart. */
  title: string;
  note?: string;
  /** What the page shows elsewhere, such as the scenario. It follows the note once the figure leaves the page. */
  context?: string;
  legend: LegendItem[];
  table(): Table;
  draw(viewport: Viewport): Scene;
}

export const fullNote = ({ note, context }: Pick<Figure, 'note' | 'context'>) =>
  [note, context].filter(Boolean).join(' ');
