import type { GridStudy } from '../../analysis/grid-study';
import type { LineFlow } from '../../analysis/line-flows';
import { addSeries, energyKwh, highest } from '../../analysis/series';
import { clockTime, formatDuration, formatKw, formatKwh, formatQuantity } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import { path, px } from '../kit/marks';
import { feederNote, scenarioNote, sentences, type Selected } from '../names';
import { drawFeeder, type Overlay } from './feeder-diagram';
import { outsideLegend } from './voltage-scale';

/** The feeder's diagram under AC, with each line as wide as its flow at the time cursor. */
export function lineFlowFigure(study: GridStudy, selected?: Selected): Figure {
  const { busCase, scenario, lines, ac } = study;
  const { grid, stepMinutes } = busCase;
  const nameOf = ({ from, to }: LineFlow) => `${grid.nodes[from].id}–${grid.nodes[to].id}`;
  const mostKw = highest(lines.map(({ kw }) => highest(kw.map(Math.abs)).value)).value;
  const lostKwh = lines.map(({ lossKw }) => energyKwh(lossKw, stepMinutes));
  const lossKw = addSeries(
    lines.map((line) => line.lossKw),
    ac.byStep.length,
  );
  const worst = highest(lostKwh);
  const peak = highest(lossKw);

  const overlay: Overlay = {
    marks(wires, step, radius) {
      // Lines of one look share a path, which keeps a large feeder to a few elements.
      const looks = new Map<number, string>();
      for (const { to, kw } of lines) {
        const width = px(Math.sign(kw[step]) * (1 + Math.round((12 * Math.abs(kw[step])) / mostKw) * (radius / 8)));
        if (width) looks.set(width, (looks.get(width) ?? '') + wires.get(to));
      }
      return [...looks].map(([width, outline]) =>
        path(outline, { stroke: width > 0 ? COLOURS.gridPower : COLOURS.pv, width: Math.abs(width) }),
      );
    },
    rows(node, step) {
      const line = lines.find(({ to }) => to === node);
      const all = { label: 'Lost in all lines', value: formatKw(lossKw[step]) };
      if (!line) return [all];
      const flow = `${formatKw(line.kw[step])}, ${formatQuantity(line.kvar[step], 'kvar')}`;
      return [
        { label: `Into line ${nameOf(line)}`, value: flow },
        { label: 'Lost in it', value: formatKw(line.lossKw[step]) },
        all,
      ];
    },
  };

  return {
    name: 'line-flows',
    title: ac.collapsedMinutes
      ? `With losses counted, the feeder collapses for ${formatDuration(ac.collapsedMinutes)}`
      : worst.value > 0
        ? `The lines lose ${formatKwh(energyKwh(lossKw, stepMinutes))} a day, and line ${nameOf(lines[worst.index])} loses most`
        : 'The lines lose nothing',
    note: sentences(
      feederNote(busCase),
      peak.value > 0 && `Losses peak at ${formatKw(peak.value)}, at ${clockTime(peak.index * stepMinutes)}.`,
      'By AC power flow, at the time shown: a line is wider the more it carries, and a node’s shade is its voltage.',
    ),
    context: scenarioNote(busCase, scenario),
    legend: [
      { label: 'Substation', colour: COLOURS.gridPower, shape: 'square' },
      { label: 'Power flows out', colour: COLOURS.gridPower, shape: 'line' },
      ...(lines.some(({ kw }) => kw.some((each) => each < 0))
        ? [{ label: 'Power flows back', colour: COLOURS.pv, shape: 'line' as const }]
        : []),
      ...outsideLegend(grid, ac, 'cross'),
    ],
    table: () => ({
      header: ['From', 'To', 'Highest flow (kW)', 'Highest flow (kvar)', 'Highest loss (kW)', 'Lost in a day (kWh)'],
      rows: lines.map((line, at) => [
        ...[line.from, line.to].map((node) => grid.nodes[node].id),
        ...[line.kw, line.kvar, line.lossKw].map((series) => series[highest(series.map(Math.abs)).index]),
        lostKwh[at],
      ]),
    }),
    draw: (viewport) => drawFeeder(study, ac, viewport, selected, overlay),
  };
}
