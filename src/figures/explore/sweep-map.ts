// The chart of a sweep over two inputs.
import { highest, lowest } from '../../analysis/series';
import type { Sweep } from '../../insight/sweep';
import { figuresOf, sweepTable } from '../../insight/sweep-table';
import { formatNumber } from '../format';
import { drawCells } from '../kit/cell-grid';
import { COLOURS, SCALE_COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import {
  formatOf,
  gapNote,
  gapText,
  hasPlans,
  measured,
  plain,
  readingOf,
  spanText,
  unitOf,
  type Measure,
} from './sweep-measures';

const MAP_OPACITY = 0.45;

/** The first input runs across, and the second upwards. */
export function sweepMap(sweep: Sweep, measure: Measure, openIndex: number): Figure {
  const [across, up] = sweep.axes;
  const values = measured(sweep, measure);
  const [low, high] = [lowest(values).value, highest(values).value];
  const rowOf = (place: number) => up.values.length - 1 - place;
  const indexAt = (row: number, column: number) => column * up.values.length + rowOf(row);
  const title = (axis: number) => `${sweep.axes[axis].slider.label} (${unitOf(sweep, axis)})`;
  const cells = up.values.map((_, row) =>
    across.values.map((_, column) => {
      const index = indexAt(row, column);
      const figures = figuresOf(sweep.points[index]);
      if (!figures)
        return sweep.points[index].outcome
          ? { colour: COLOURS.violation, texts: ['no plan', '×'] }
          : { colour: COLOURS.sunken, texts: ['…'] };
      const shade = Math.round(((values[index] - low) / (high - low || 1)) * (SCALE_COLOURS.length - 2));
      const texts = [formatOf(sweep, measure)(values[index]), formatNumber(values[index], 0)];
      return { colour: SCALE_COLOURS[shade + 1], texts, smallPrint: figures.gap === null ? '' : gapText(figures.gap) };
    }),
  );
  const place = sweep.points[openIndex]?.place;
  const subject = {
    costPerDay: 'The daily cost',
    buses: 'The fleet',
    chargers: 'The number of chargers',
    pvKw: 'PV',
    storageKwh: 'Storage',
    co2Kg: 'The daily CO₂',
  }[measure];
  return {
    name: 'sweep-map',
    title: hasPlans(sweep) ? `${subject} ${spanText(sweep, measure)}` : 'No point has a plan yet',
    note: `Under each figure is its plan's gap. ${gapNote(sweep)}`,
    legend: [],
    table: () => sweepTable(sweep.axes, sweep.points),
    draw: ({ width }) =>
      drawCells(
        {
          rowNames: up.values.map(plain).reverse(),
          columnNames: across.values.map(plain),
          rowTitle: title(1),
          columnTitle: title(0),
          rowHeight: up.values.length > 7 ? 34 : 46,
          cells,
          opacity: MAP_OPACITY,
          marked: place && { row: rowOf(place[1]), column: place[0] },
          read: (row, column) => ({ ...readingOf(sweep, sweep.points[indexAt(row, column)]), x: indexAt(row, column) }),
        },
        width,
      ),
  };
}
