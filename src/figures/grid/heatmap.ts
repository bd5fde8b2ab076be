import type { PlanVoltages } from '../../analysis/grid-study';
import { isOutside, type VoltageDay } from '../../analysis/voltages';
import type { Case, Grid } from '../../model/case';
import { DAY_MINUTES } from '../../model/time';
import { clockTime, formatDuration } from '../format';
import * as axes from '../kit/axes';
import { COLOURS } from '../kit/colours';
import type { Box, Figure, Raster, Reading, Scene } from '../kit/figure';
import { boxOutline, circle, HATCH, label, path, rectangle } from '../kit/marks';
import { eachRun } from '../kit/raster';
import { fitText, widestText } from '../kit/text';
import { capitalised, feederNote, scenarioNote, selectedNode, sentences, type Selected } from '../names';
import * as shades from './voltage-scale';

const TOP = 24;

/** Where several steps or nodes share a pixel, the worst of them shows, so that no violation is lost. */
function rasterOf(day: VoltageDay, grid: Grid, box: Box): Raster {
  const [steps, nodes] = [day.byStep.length, day.lowestByNode.length];
  const columns = Math.min(steps, Math.floor(box.right - box.left));
  const rows = Math.min(nodes, Math.floor(box.bottom - box.top));
  const cells = new Uint8Array(columns * rows);
  day.byStep.forEach((voltages, step) => {
    const column = Math.floor((step * columns) / steps);
    for (let node = 0; node < nodes; node++) {
      const cell = Math.floor((node * rows) / nodes) * columns + column;
      cells[cell] = Math.max(cells[cell], shades.voltageShade(voltages[node], grid));
    }
  });
  return { box, columns, rows, cells, colours: shades.VOLTAGE_COLOURS };
}

/** The frame of a map with a row for each node and the day along it. `rowsAt` gives the read-out of a node at a minute. */
export function nodesByTime(
  grid: Grid,
  width: number,
  chosen: string | undefined,
  rowsAt: (node: number, minute: number) => Reading['rows'],
) {
  const ids = grid.nodes.map((node) => node.id);
  const idWidth = Math.max(24, Math.min(widestText(ids), width * 0.2));
  const height = Math.min(ids.length * 46, ids.length > 60 ? 320 : 231);
  const plot = {
    left: Math.ceil(idWidth) + 9,
    right: Math.floor(width) - axes.RIGHT_MARGIN,
    top: TOP,
    bottom: TOP + height,
  };
  const toX = axes.clockScale(plot);
  const rowHeight = height / ids.length;
  const toY = (node: number) => TOP + (node + 0.5) * rowHeight;
  const rowFrame = (node: number, stroke: string, width = 1.25) =>
    rectangle({ ...plot, top: toY(node) - rowHeight / 2, bottom: toY(node) + rowHeight / 2 }, { stroke, width });

  const every = axes.stride(rowHeight, 17);
  const named = ids
    .map((_, node) => node)
    .filter((node) => (node + 1) % every === 0 || (node === 0 && every > 2 && (every - 1) * rowHeight >= 17));
  const marks = [
    label({ x: 0, y: 9 }, 'Node'),
    ...named.map((node) => label({ x: plot.left - 7, y: toY(node) }, fitText(ids[node], idWidth), { anchor: 'end' })),
    ...axes.bottomAxis(plot, toX, axes.clockTicks(axes.WHOLE_DAY, plot.right - plot.left), width),
  ];
  if (chosen !== undefined && ids.includes(chosen))
    marks.push(rowFrame(ids.indexOf(chosen), COLOURS.surface, 3), rowFrame(ids.indexOf(chosen), COLOURS.ink));
  const scene: Scene = {
    width,
    height: plot.bottom + axes.AXIS_HEIGHT + shades.COLOUR_BAR_HEIGHT,
    marks,
    clock: { plot, span: axes.WHOLE_DAY },
    targets: ids.map((_, node) => ({ x: plot.left, y: toY(node) })),
    read({ x, y }) {
      if (x < plot.left || x > plot.right || y < TOP || y >= plot.bottom) return undefined;
      const node = Math.floor((y - TOP) / rowHeight);
      const minute = Math.min(DAY_MINUTES - 1, Math.round(toX.invert(x)));
      return {
        heading: `Node ${ids[node]} at ${clockTime(minute)}`,
        rows: rowsAt(node, minute),
        marks: [rowFrame(node, COLOURS.axis)],
        selection: { kind: 'node', id: ids[node] },
      };
    },
  };
  return { scene, plot, toX, toY, keyTop: plot.bottom + axes.AXIS_HEIGHT };
}

function drawHeatmap({ grid, stepMinutes }: Case, day: VoltageDay, width: number, chosen?: string): Scene {
  const { scene, plot, toX, toY, keyTop } = nodesByTime(grid, width, chosen, (node, minute) => [
    shades.voltageRow('Voltage', day.byStep[Math.floor(minute / stepMinutes)][node], grid),
  ]);
  const raster = rasterOf(day, grid, plot);
  const [cellWidth, cellHeight] = [(plot.right - plot.left) / raster.columns, (plot.bottom - TOP) / raster.rows];
  let outside = '';
  let warnings = '';
  eachRun(raster, (cell, column, row, length) => {
    if (cell !== shades.OUTSIDE) return;
    const [left, top] = [plot.left + column * cellWidth, TOP + row * cellHeight];
    outside += boxOutline({ left, top, right: left + length * cellWidth, bottom: top + cellHeight });
    warnings += boxOutline({ left: left - 0.5, right: left + length * cellWidth + 0.5, top: TOP - 7, bottom: TOP - 2 });
  });

  const marks = [
    path(outside, { fill: HATCH }),
    // A short violation is a thin stripe, so a bar over the plot flags its time.
    path(warnings, { fill: COLOURS.violation }),
    ...scene.marks,
    ...shades.colourBar(grid, day, { left: 0, right: width, top: keyTop }),
  ];
  if (!Number.isNaN(day.lowest.pu)) {
    const point = { x: toX(day.lowest.minute + stepMinutes / 2), y: toY(day.lowest.node) };
    marks.push(
      circle(point, 6, { stroke: COLOURS.surface, width: 4 }),
      circle(point, 6, { stroke: COLOURS.ink, width: 1.75 }),
    );
  }

  return { ...scene, marks, raster };
}

/** What a day's voltages come to, as a clause that starts in lower case. */
export function voltageFinding({ grid }: Case, day: VoltageDay): string {
  if (day.collapsedMinutes)
    return `the feeder collapses for ${formatDuration(day.collapsedMinutes)}: it cannot carry the load`;
  const isTooHigh = isOutside(day.highest.pu, grid) && day.highest.pu > grid.vMax && !isOutside(day.lowest.pu, grid);
  const { node, pu, minute } = isTooHigh ? day.highest : day.lowest;
  const verb = isTooHigh ? 'rises to' : day.minutesOutside ? 'falls to' : 'is lowest,';
  return `node ${grid.nodes[node].id} ${verb} ${shades.describeVoltage(pu, grid)} at ${clockTime(minute)}`;
}

export interface HeatmapOptions {
  /** The baseline's label, if the day is not the plan's. */
  baseline?: string;
  selected?: Selected;
}

/** The paper's Fig. 13. */
export function voltageHeatmap(voltages: PlanVoltages, day: VoltageDay, options: HeatmapOptions = {}): Figure {
  const { busCase, scenario, ac } = voltages;
  const { grid, stepMinutes } = busCase;
  const { baseline, selected } = options;
  const finding = voltageFinding(busCase, day);
  const acLowest = ac.collapsedMinutes
    ? 'the feeder collapses'
    : `the lowest is ${shades.describeVoltage(ac.lowest.pu, grid)}`;
  return {
    name: baseline ? 'baseline-voltages' : 'voltages',
    title: baseline ? `${baseline}: ${finding}` : capitalised(finding),
    note: sentences(
      feederNote(busCase),
      baseline
        ? 'A baseline: a replay, not a second optimisation.'
        : `Voltage in pu, by ${shades.MODEL_NAMES[day.model]}.`,
      day.minutesOutside > 0 && `A limit is broken for ${formatDuration(day.minutesOutside)}.`,
      !baseline && day !== ac && `By AC power flow ${acLowest}${ac.minutesOutside ? ', which breaks a limit' : ''}.`,
    ),
    context: scenarioNote(busCase, scenario),
    legend: [{ label: 'Lowest', colour: COLOURS.ink, shape: 'ring' }, ...shades.outsideLegend(grid, day, 'hatch')],
    table: () => ({
      header: ['Time', 'Minute', ...grid.nodes.map((node) => `Node ${node.id} (pu)`)],
      rows: day.byStep.map((byNode, step) => [clockTime(step * stepMinutes), step * stepMinutes, ...byNode]),
    }),
    draw: ({ width }) => drawHeatmap(busCase, day, width, selectedNode(busCase, selected)),
  };
}
