import type { BaselineDay, GridStudy } from '../../analysis/grid-study';
import { highest, lowest } from '../../analysis/series';
import { isOutside, type VoltageDay } from '../../analysis/voltages';
import { buildFeeder } from '../../grid/feeder';
import type { Grid } from '../../model/case';
import { formatCount, formatPu } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import type { Layer } from '../kit/layers';
import { xyFigure, type Panel } from '../kit/xy-figure';
import { feederNote, scenarioNote, selectedNode, sentences, type Selected } from '../names';
import { describeVoltage, MODEL_NAMES } from './voltage-scale';

/** More nodes than this get finer dots. */
const MOST_DOTS = 80;
/** A limit this far from every voltage would squash the lines, so it is left out. */
const FAR_PU = 0.15;

function voltagePanel(grid: Grid, layers: Layer[]): Panel {
  const least = lowest(layers.map((layer) => lowest(layer.y).value)).value;
  const most = highest(layers.map((layer) => highest(layer.y).value)).value;
  const limits = [
    ...(least - grid.vMin > FAR_PU ? [] : [{ label: `Limit, ${formatPu(grid.vMin)}`, value: grid.vMin }]),
    ...(most > grid.vMax ? [{ label: `Limit, ${formatPu(grid.vMax)}`, value: grid.vMax }] : []),
  ];
  return { unit: 'pu', height: 200, include: [], limits, format: (pu) => describeVoltage(pu, grid), layers };
}

/** The nodes' indices, with a half between two that no line joins, so that each branch is drawn on its own. */
export function alongBranches(grid: Grid): number[] {
  const { parent } = buildFeeder(grid);
  return grid.nodes.flatMap((_, node) =>
    node && parent[node] !== node - 1 && parent[node - 1] !== node ? [node - 0.5, node] : [node],
  );
}

/** The paper's Fig. 14. */
export function lowestByNodeFigure(study: GridStudy, baseline: BaselineDay, selected?: Selected): Figure {
  const { busCase, scenario, model } = study;
  const { grid } = busCase;
  const ids = grid.nodes.map((node) => node.id);
  const tooLow = (day: VoltageDay) => day.lowestByNode.map((pu) => (pu < grid.vMin && isOutside(pu, grid) ? pu : NaN));
  const countLow = (day: VoltageDay) => tooLow(day).filter(Number.isFinite).length;
  const x = alongBranches(grid);
  const layersOf = (day: VoltageDay, label: string, colour: string, dashed: boolean): Layer[] => [
    { kind: 'line', label, colour, dashed, quiet: true, x, y: x.map((node) => day.lowestByNode[node] ?? NaN) },
    { kind: 'dots', label, colour, width: ids.length > MOST_DOTS ? 1.25 : 2.75, y: day.lowestByNode },
    { kind: 'crosses', label, colour: COLOURS.violation, quiet: true, y: tooLow(day) },
  ];
  const [own, other] = [countLow(study[model]), countLow(baseline.day)];
  const collapses = study[model].collapsedMinutes + baseline.day.collapsedMinutes > 0;
  const ownFinding = study[model].collapsedMinutes
    ? 'The feeder collapses'
    : `${own ? formatCount(own, 'node falls', 'nodes fall') : 'No node falls'} below ${formatPu(grid.vMin)}`;
  const proviso =
    countLow(study.ac) > own || study.ac.collapsedMinutes > study[model].collapsedMinutes ? ', losses aside' : '';
  const otherFinding = baseline.day.collapsedMinutes
    ? 'the feeder collapses'
    : study[model].collapsedMinutes
      ? 'it does not'
      : `${other || 'none'} ${other > 1 ? 'do' : 'does'}${own || other ? '' : ' either'}`;
  const figure = xyFigure({
    name: 'lowest-voltage-by-node',
    title: `${ownFinding} in the plan${proviso}; in the baseline, ${otherFinding}`,
    note: sentences(
      feederNote(busCase),
      `Each node’s lowest voltage of the day, by ${MODEL_NAMES[model]}. The baseline is a replay.`,
      collapses && 'Times at which the feeder collapses have no voltage, and are left out.',
    ),
    context: scenarioNote(busCase, scenario),
    x: {
      kind: 'band',
      label: 'Node',
      names: ids,
      selections: ids.map((id) => ({ kind: 'node', id })),
      selected: ids.findIndex((id) => id === selectedNode(busCase, selected)),
    },
    panels: [
      voltagePanel(grid, [
        ...layersOf(baseline.day, baseline.label, COLOURS.baseline, true),
        ...layersOf(study[model], 'The plan', COLOURS.gridPower, false),
      ]),
    ],
  });
  figure.legend[0].shape = 'dash';
  figure.legend[1].shape = 'line';
  if (own + other) figure.legend.push({ label: 'Too low', colour: COLOURS.violation, shape: 'cross' });
  return figure;
}
