import { scaleLinear } from 'd3-scale';
import { groupBy } from '../../model/group-by';
import { highest, total } from '../../analysis/series';
import * as axes from '../kit/axes';
import { COLOURS } from '../kit/colours';
import type { Figure, Scene } from '../kit/figure';
import { boxOutline, byColour, label, rectangle } from '../kit/marks';
import { xyFigure } from '../kit/xy-figure';
import type { Case } from '../../model/case';
import type { BendersIteration, Stage, WorkSpan } from '../../solver/types';
import { formatCount, formatMoney, formatPercent, formatQuantity } from '../format';
import { unitText } from '../units';

/** The best cost and the bound at one moment of a solve. */
export interface Standing {
  atMs: number;
  cost: number | null;
  lowerBound: number | null;
}

const STAGES: Record<Stage, { name: string; colour: string }> = {
  duties: { name: 'Searching for duties', colour: COLOURS.deadhead },
  master: { name: 'Master', colour: COLOURS.gridPower },
  subproblems: { name: 'Subproblems', colour: COLOURS.charging },
  'fine-steps': { name: 'Fine steps', colour: COLOURS.pv },
  sessions: { name: 'Charging sessions', colour: COLOURS.export },
  audit: { name: 'Audit', colour: COLOURS.ink },
  bound: { name: 'Proving the bound', colour: COLOURS.storage },
  exact: { name: 'Exact solve', colour: COLOURS.accent },
};
const ROW_HEIGHT = 34;
const NAME_WIDTH = 68;

const seconds = (ms: number) => formatQuantity(ms / 1000, 's', ms < 10_000 ? 2 : 1);
const busyMs = (spans: WorkSpan[]) => total(spans, ({ startMs, endMs }) => endMs - startMs);
const workerName = (worker: number) => (worker ? `Worker ${worker}` : 'Master');

function drawTimeline(rows: [number, WorkSpan[]][], endMs: number, width: number): Scene {
  const plot = { left: NAME_WIDTH, right: width - axes.RIGHT_MARGIN, top: 4, bottom: 4 + rows.length * ROW_HEIGHT };
  const toX = scaleLinear([0, endMs / 1000], [plot.left, plot.right]);
  const ticks = axes.numberTicks(toX, Math.max(2, width / 110)).map((tick) => ({ ...tick, text: `${tick.text} s` }));
  const topOf = (row: number) => plot.top + row * ROW_HEIGHT;
  const bars = rows.flatMap(([, spans], row) =>
    spans.map(({ stage, startMs, endMs: untilMs }) => {
      const left = toX(startMs / 1000);
      const box = {
        left,
        right: Math.max(left + 0.6, toX(untilMs / 1000)),
        top: topOf(row) + 5,
        bottom: topOf(row + 1) - 5,
      };
      return { colour: STAGES[stage].colour, outline: boxOutline(box) };
    }),
  );
  return {
    width,
    height: plot.bottom + axes.AXIS_HEIGHT,
    marks: [
      axes.verticalGrid(plot, toX, ticks),
      ...byColour(bars, (fill) => ({ fill })),
      ...rows.map(([worker], row) =>
        label({ x: plot.left - 8, y: topOf(row + 0.5) }, workerName(worker), { anchor: 'end' }),
      ),
      ...axes.bottomAxis(plot, toX, ticks, width),
    ],
    targets: rows.map((_, row) => ({ x: plot.left, y: topOf(row + 0.5) })),
    read({ y }) {
      const row = Math.floor((y - plot.top) / ROW_HEIGHT);
      if (!rows[row]) return undefined;
      const [worker, spans] = rows[row];
      const frame = { ...plot, top: topOf(row), bottom: topOf(row + 1) };
      return {
        heading: `${workerName(worker)}: busy ${formatPercent(busyMs(spans) / endMs, 0)} of the time`,
        rows: [...groupBy(spans, ({ stage }) => stage)].map(([stage, ofStage]) => ({
          label: STAGES[stage].name,
          value: `${seconds(busyMs(ofStage))} in ${formatCount(ofStage.length, 'task')}`,
          colour: STAGES[stage].colour,
        })),
        marks: [rectangle(frame, { fill: COLOURS.accent, opacity: 0.08 })],
      };
    },
  };
}

export function timelineFigure(spans: WorkSpan[]): Figure {
  const endMs = highest(spans.map((span) => span.endMs)).value;
  const rows = [...groupBy(spans, ({ worker }) => worker)].sort(([a], [b]) => a - b);
  const stages = [...groupBy(spans, ({ stage }) => stage)].sort(([, a], [, b]) => busyMs(b) - busyMs(a));
  const [longest, ofLongest] = stages[0];
  return {
    name: 'workers',
    title: `${STAGES[longest].name} took the most work: ${formatPercent(busyMs(ofLongest) / busyMs(spans), 0)}`,
    note: `${seconds(busyMs(spans))} of work in ${seconds(endMs)}. Each row is a thread. Scenarios do not depend on each other, so their subproblems can run side by side.`,
    legend: stages.map(([stage]) => ({ label: STAGES[stage].name, colour: STAGES[stage].colour, shape: 'box' })),
    table: () => ({
      header: ['Worker', 'Stage', 'Start (ms)', 'End (ms)'],
      rows: spans.map((span) => [workerName(span.worker), STAGES[span.stage].name, span.startMs, span.endMs]),
    }),
    draw: ({ width }) => drawTimeline(rows, endMs, width),
  };
}

export function progressFigure({ currency }: Case, bounds: Standing[], endMs: number): Figure {
  const money = (sum: number) => formatMoney(sum, currency);
  // Each value holds until the next, so every change has two points.
  const corners = bounds.flatMap((bound, at) => [
    bound,
    { ...bound, atMs: (bounds[at + 1]?.atMs ?? Math.max(endMs, bound.atMs + 1)) - 0.01 },
  ]);
  const x = corners.map(({ atMs }) => atMs / 1000);
  const { cost, lowerBound } = bounds[bounds.length - 1];
  return xyFigure({
    name: 'solve-progress',
    title: `${cost === null ? 'There is no plan yet' : `The best plan costs ${money(cost)} a day`}${lowerBound === null ? '' : `, and none can go below ${money(Math.floor(lowerBound))}`}`,
    note: 'This bound holds for any duties and chargers, unlike the floor of a single decomposition.',
    x: { kind: 'number', label: 'Time', unit: 's', domain: [0, x[x.length - 1]] },
    panels: [
      {
        unit: `${unitText('money', currency)} a day`,
        include: [],
        format: money,
        layers: [
          { kind: 'line', label: 'Best plan', colour: COLOURS.charging, x, y: corners.map((at) => at.cost ?? NaN) },
          {
            kind: 'line',
            label: 'Lower bound',
            colour: COLOURS.storage,
            x,
            y: corners.map((at) => at.lowerBound ?? NaN),
          },
        ],
      },
    ],
  });
}

export function cutSourcesFigure(iterations: BendersIteration[]): Figure {
  const x = iterations.map((_, at) => at + 1);
  const [made, stored] = [iterations.map(({ newCuts }) => newCuts), iterations.map(({ storedCuts }) => storedCuts)];
  const sum = (counts: number[]) => total(counts, (count) => count);
  const trials = new Set(iterations.map(({ trial }) => trial)).size;
  return xyFigure({
    name: 'cut-sources',
    title: `The scenarios made ${formatCount(sum(made), 'new cut')}, and ${sum(stored) ? `the master took a stored one ${formatCount(sum(stored), 'time')}` : 'none came from the store'}`,
    note: `${formatCount(iterations.length, 'round')} in ${formatCount(trials, 'run')} of the decomposition. Cuts do not depend on buses or chargers, so after a what-if such as Battery the stored ones still hold.`,
    x: { kind: 'number', label: 'Round', whole: true },
    panels: [
      {
        unit: 'cuts',
        include: [0, 4],
        layers: [
          { kind: 'bars', label: 'New', colour: COLOURS.charging, x, y: made, stacked: true },
          { kind: 'bars', label: 'From the store', colour: COLOURS.storage, x, y: stored, stacked: true },
        ],
      },
    ],
  });
}
