import { scaleLinear } from 'd3-scale';
import { isRealDifference, searchSpread } from '../../analysis/real-difference';
import { COLOURS } from '../kit/colours';
import type { Figure, Scene } from '../kit/figure';
import { DASHED, label, path, rectangle, segment } from '../kit/marks';
import { widestText } from '../kit/text';
import { COST_ITEMS } from '../../model/cost-items';
import { costLook } from '../cost-looks';
import { formatChange, formatMoney } from '../format';
import type { Run } from './sheets';

const ROW_PX = 32;
const BAR_PX = 18;
/** The axis spans at least this many of the search's spreads, so that a change by chance is drawn small. */
const LEAST_SPREADS = 20;

type Pair = { before: number; after: number };

/** Costs that lie close together keep their cents. */
const digitsOf = ({ before, after }: Pair) => (Math.abs(after - before) < 10 ? 2 : 0);

/** The change between the rounded costs, so that it agrees with the figures beside it. */
function shownChange(pair: Pair): number {
  const rounded = (sum: number) => Number(sum.toFixed(digitsOf(pair)));
  return rounded(pair.after) - rounded(pair.before);
}

/** How the daily cost gets from one run's to another's, item by item. Both are in one currency. */
export function waterfallFigure(from: Run, to: Run): Figure {
  const { currency } = from.busCase;
  const money = (sum: number) => formatMoney(sum, currency);
  const items = COST_ITEMS.map((item) => ({
    ...costLook(item, from.busCase, to.busCase),
    before: from.plan.cost[item],
    after: to.plan.cost[item],
  })).filter(({ before, after }) => before || after);
  let reached = 0;
  const steps = items.map((item) => ({ ...item, start: reached, end: (reached += item.after - item.before) }));
  const [before, after] = [from.plan.cost.total, to.plan.cost.total];
  const whole = { label: 'Total', colour: COLOURS.ink, before, after, start: 0, end: after - before };
  const bars = [...steps, whole].map((bar) => ({ ...bar, change: formatChange(shownChange(bar), money) }));

  const spread = searchSpread([from.plan, to.plan]);

  function draw({ width }: { width: number }): Scene {
    const ends = [0, ...bars.map((bar) => bar.end)];
    const left = widestText(bars.map((bar) => bar.label)) + 14;
    const right = width - widestText(bars.map((bar) => bar.change)) - 14;
    const [least, most] = [Math.min(...ends, -spread), Math.max(...ends, spread)];
    const margin = Math.max(0, Math.max(1, LEAST_SPREADS * spread) - (most - least)) / 2;
    const toX = scaleLinear([least - margin, most + margin], [left, right]);
    const middle = (row: number) => (row + 0.5) * ROW_PX;
    const height = bars.length * ROW_PX;
    const marks = bars.flatMap((bar, row) => {
      const [y, bold] = [middle(row), row === steps.length];
      const [low, high] = [toX(Math.min(bar.start, bar.end)), toX(Math.max(bar.start, bar.end))];
      const link = segment({ x: toX(bar.end), y }, { x: toX(bar.end), y: bold ? y : middle(row + 1) });
      return [
        path(link, { stroke: COLOURS.axis }),
        rectangle(
          { left: low, right: Math.max(high, low + 1.5), top: y - BAR_PX / 2, bottom: y + BAR_PX / 2 },
          { fill: bar.colour },
          2,
        ),
        label({ x: 0, y }, bar.label, { bold, colour: COLOURS.ink }),
        label({ x: width, y }, bar.change, { anchor: 'end', bold, colour: COLOURS.ink }),
      ];
    });
    const band = { left: toX(-spread), right: toX(spread), top: 0, bottom: height };
    const zero = path(segment({ x: toX(0), y: 0 }, { x: toX(0), y: height }), { stroke: COLOURS.axis, dash: DASHED });
    return {
      width,
      height,
      marks: [rectangle(band, { fill: COLOURS.baseline, opacity: 0.18 }), zero, ...marks],
      targets: bars.map((bar, row) => ({ x: toX(bar.end), y: middle(row) })),
      read({ y }) {
        const bar = bars[Math.floor(y / ROW_PX)];
        const rows = bar && [
          { label: from.name, value: money(bar.before) },
          { label: to.name, value: money(bar.after) },
        ];
        return bar && { heading: `${bar.label}, a day`, rows };
      },
    };
  }

  const difference = money(Math.abs(shownChange(whole)));
  const [fromText, toText] = [before, after].map((sum) => formatMoney(sum, currency, digitsOf(whole)));
  const chance = `Two searches can differ by ${money(spread)} a day by chance, which is the grey band.`;
  return {
    name: 'cost-difference',
    title: isRealDifference(from, to)
      ? `“${to.name}” costs ${difference} a day ${whole.end > 0 ? 'more' : 'less'} than “${from.name}”`
      : `There is no real difference in cost between “${from.name}” and “${to.name}”`,
    note: `From ${fromText} at the dashed line to ${toText}. Savings go left, and extra costs go right. ${chance}`,
    legend: [],
    table: () => ({
      header: ['Item', ...[from.name, to.name, 'Difference'].map((name) => `${name} (${currency} a day)`)],
      rows: bars.map((bar) => [bar.label, bar.before, bar.after, bar.after - bar.before]),
    }),
    draw,
  };
}
