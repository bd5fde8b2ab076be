import type { GridStudy } from '../../analysis/grid-study';
import { lineLoads } from '../../analysis/line-loads';
import { highest } from '../../analysis/series';
import { clockTime, formatPercent, formatQuantity } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import { xyFigure } from '../kit/xy-figure';
import { feederNote, scenarioNote, sentences } from '../names';

const formatKva = (kva: number) => formatQuantity(kva, 'kVA');

/** The rated line that the plan loads most. Null for a feeder with no ratings. */
export function lineLoadingFigure({ busCase, scenario, sites, baselines }: GridStudy): Figure | null {
  const loads = lineLoads(busCase, scenario, sites);
  if (!loads.length) return null;
  const { index, value: share } = highest(loads.map(({ kva, maxKva }) => highest(kva).value / maxKva));
  const { line, maxKva, kva } = loads[index];
  const [alone, onArrival] = [baselines['no-buses'], baselines['charge-on-arrival']].map((baseline) => ({
    label: baseline.label,
    y: lineLoads(busCase, scenario, baseline.sites)[index].kva,
  }));
  const minute = highest(kva, 1e-3).index * busCase.stepMinutes;
  return xyFigure({
    name: 'line-loading',
    title: `The line from node ${line.from} to ${line.to} reaches ${formatPercent(share, 0)} of its rating at ${clockTime(minute)}`,
    note: sentences(
      feederNote(busCase),
      loads.length > 1 && `It is the most loaded of the ${loads.length} lines that have a rating.`,
      'A line carries all that is drawn beyond it. Losses are left out.',
    ),
    context: scenarioNote(busCase, scenario),
    x: { kind: 'clock' },
    panels: [
      {
        unit: 'kVA',
        height: 180,
        limits: [{ label: `Rating, ${formatKva(maxKva)}`, value: maxKva }],
        format: (amount) => `${formatKva(amount)}, ${formatPercent(amount / maxKva, 0)}`,
        layers: [
          { ...alone, kind: 'area', colour: COLOURS.otherDemand, opacity: 0.45 },
          { ...onArrival, kind: 'line', colour: COLOURS.baseline, width: 1, dashed: true },
          { kind: 'line', label: 'The plan', colour: COLOURS.gridPower, y: kva },
        ],
      },
    ],
  });
}
