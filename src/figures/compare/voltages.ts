import { planFlows } from '../../analysis/flows';
import { lowestVoltage } from '../../analysis/lowest-voltage';
import { finish, voltageDay } from '../../analysis/voltages';
import { solvedDays } from '../../analysis/year';
import { alongBranches } from '../grid/voltage-lines';
import { COLOURS, routeColour } from '../kit/colours';
import type { Figure } from '../kit/figure';
import type { Layer } from '../kit/layers';
import { xyFigure } from '../kit/xy-figure';
import { clockTime, formatPu } from '../format';
import type { Run } from './sheets';
import { dayName, feederNote, sentences } from '../names';

/** Grey for the reference, and then colours that stand out as thin lines in both themes. */
const LINE_COLOURS = [COLOURS.baseline, COLOURS.gridPower, ...[5, 6, 4, 2].map(routeColour)];

const level = (pu: number) => (Number.isNaN(pu) ? 'collapse' : formatPu(pu));

/** By node and by time. Each run is shown in the scenario in which its voltage falls furthest. */
export function voltageFigures(runs: Run[]): Figure[] {
  const nodes = [...new Set(runs.flatMap(({ busCase }) => busCase.grid.nodes.map(({ id }) => id)))];
  const days = runs.map(({ name, busCase, plan }, index) => {
    const worst = lowestVoltage(busCase, plan, 'ac');
    const own = solvedDays({ busCase, plan })[worst.day];
    const flows = planFlows(own.busCase, own.plan, worst.scenario);
    const day = finish(voltageDay(own.busCase, worst.scenario, flows, 'ac'));
    const line = {
      kind: 'line' as const,
      label: name,
      colour: LINE_COLOURS[index % LINE_COLOURS.length],
      dashed: index === 0,
    };
    const ids = busCase.grid.nodes.map(({ id }) => id);
    const lowestAt = (node: number) => day.lowestByNode[node] ?? NaN;
    const along = alongBranches(busCase.grid);
    const x = along.map((node) => nodes.indexOf(ids[Math.floor(node)]) + (node % 1));
    const byNode: Layer[] = [
      { ...line, quiet: true, x, y: along.map(lowestAt) },
      { ...line, kind: 'dots', width: 2, y: nodes.map((id) => lowestAt(ids.indexOf(id))) },
    ];
    return { line, day, worst, byNode, id: own.id };
  });
  const limits = [...new Set(runs.map(({ busCase }) => busCase.grid.vMin))].map((value) => ({
    label: `Limit, ${formatPu(value)}`,
    value,
  }));
  const panel = { unit: 'pu', include: [], height: 190, limits, format: (pu: number) => formatPu(pu) };
  const { line, worst } = days.reduce((lowest, other) => ((other.worst.pu || 0) < lowest.worst.pu ? other : lowest));
  const tied = days.filter((other) => level(other.worst.pu) === level(worst.pu)).length;
  const note = sentences(
    'Each plan on its own worst day, by AC power flow.',
    ...days.map((run) => run.id !== undefined && `For “${run.line.label}” that is ${dayName(run.id)}.`),
    feederNote(...runs.map((run) => run.busCase)),
  );
  return [
    xyFigure({
      name: 'compared-voltages-by-node',
      title:
        tied > 1
          ? `The voltage falls to ${level(worst.pu)} in ${tied === days.length ? 'each plan' : `${tied} of the plans`}`
          : `“${line.label}” falls furthest, to ${level(worst.pu)} at node ${worst.node}`,
      note: `The lowest voltage of each node. ${note}`,
      x: { kind: 'band', label: 'Node', names: nodes },
      panels: [{ ...panel, layers: days.flatMap((run) => run.byNode) }],
    }),
    xyFigure({
      name: 'compared-voltages-by-time',
      title: `The voltage is lowest at ${clockTime(worst.minute)} in “${line.label}”`,
      note: `The lowest voltage in the feeder through the day. ${note}`,
      x: { kind: 'clock' },
      panels: [{ ...panel, layers: days.map((run) => ({ ...run.line, y: run.day.lowestByStep })) }],
    }),
  ];
}
