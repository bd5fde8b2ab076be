import { stopNamer } from '../../analysis/investments';
import { lowest } from '../../analysis/series';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import type { Layer } from '../kit/layers';
import { xyFigure } from '../kit/xy-figure';
import { sentences } from '../names';
import type { Case } from '../../model/case';
import { envelope, heightOf, nextPoint, type CostCurve, type CurvePoint, type Line } from '../../insight/cut-lines';
import { formatCount, formatQuantity } from '../format';
import { unitText } from '../units';
import { exactMoney } from './rounds';

export const SIZE_NAMES = { pvKw: { name: 'PV', unit: 'kW' }, storageKwh: { name: 'Storage', unit: 'kWh' } } as const;

export interface CutDrawing {
  curve: CostCurve;
  /** Where the student has made cuts, in order. */
  tried: CurvePoint[];
  /** Cuts that were made at other proposals: by the stepped run, and by earlier solves. */
  fromRun: Line[];
  fromStore: Line[];
}

/** In money a day. */
const MET = 0.005;
const OUTLINE_STEPS = 400;
const linesOf = ({ tried, fromRun, fromStore }: CutDrawing) => [
  ...tried.map(({ cut }) => cut),
  ...fromRun,
  ...fromStore,
];

/** What a master with the drawn cuts would try next, and whether that could still beat what has been tried. */
export function masterView(drawing: CutDrawing) {
  const lines = linesOf(drawing);
  const next = nextPoint(drawing.curve, lines);
  const floor = envelope(lines, next.value);
  const best = drawing.tried[lowest(drawing.tried.map(({ cost }) => cost)).index] as CurvePoint | undefined;
  return { lines, next, floor, best, hasMet: best !== undefined && best.cost - floor < MET };
}

/** Where the grid fails, fines make the curve a wall, which must not flatten the rest. */
function costRange({ points }: CostCurve): [number, number] {
  const holding = points.filter(({ holds }) => holds);
  const costs = (holding.length ? holding : points).map(({ cost }) => cost);
  const [low, high] = [Math.min(...costs), Math.max(...costs)];
  const span = high - low || Math.abs(high) / 10 || 1;
  return [low - 0.45 * span, high + (holding.length < points.length ? 0.6 : 0.08) * span];
}

export function cutFigure(busCase: Case, drawing: CutDrawing): Figure {
  const { curve, tried, fromRun, fromStore } = drawing;
  const { name, unit } = SIZE_NAMES[curve.size];
  const money = exactMoney(busCase);
  const amount = (value: number) => formatQuantity(value, unit);
  const { lines, next, floor, best, hasMet } = masterView(drawing);
  const x = curve.points.map(({ value }) => value);
  const domain = costRange(curve);
  const drawn = (shown: Line[], look: Pick<Layer, 'colour' | 'dashed' | 'opacity' | 'width'>) =>
    shown.map((line): Layer => ({
      ...look,
      kind: 'line',
      label: '',
      quiet: true,
      x,
      y: x.map((at) => heightOf(line, at)),
    }));
  const dots = (points: CurvePoint[], colour: string, width: number, y = points.map(({ cost }) => cost)): Layer => ({
    kind: 'dots',
    label: '',
    quiet: true,
    colour,
    width,
    x: points.map(({ value }) => value),
    y,
  });
  const picture = {
    label: "The master's picture",
    colour: COLOURS.gridPower,
    x,
    y: x.map((at) => envelope(lines, at)),
  };
  // Cuts cross between the points, so the picture is drawn more finely than it is read out.
  const fineX = Array.from({ length: OUTLINE_STEPS + 1 }, (_, at) => (at * x[x.length - 1]) / OUTLINE_STEPS);
  const outline = { ...picture, x: fineX, y: fineX.map((at) => envelope(lines, at)), quiet: true };
  const failing = curve.points.map(({ holds }) => (holds ? NaN : domain[1]));
  const fails = curve.points.some(({ holds }) => !holds);

  const layers: Layer[] = [
    {
      kind: 'area',
      label: '',
      quiet: true,
      colour: COLOURS.violation,
      opacity: 0.12,
      x,
      y: failing,
      base: x.map(() => domain[0]),
    },
    { ...outline, kind: 'area', base: fineX.map(() => domain[0]), opacity: 0.1 },
    ...drawn(fromStore, { colour: COLOURS.storage, dashed: true, width: 1.25 }),
    ...drawn(fromRun, { colour: COLOURS.baseline, opacity: 0.7, width: 1 }),
    ...drawn(
      tried.map(({ cut }) => cut),
      { colour: COLOURS.charging, width: 1.25 },
    ),
    { ...outline, kind: 'line', width: 4.5, opacity: 0.55 },
    { ...picture, kind: 'line', opacity: 0 },
    { kind: 'line', label: 'True cost', colour: COLOURS.ink, width: 2, x, y: curve.points.map(({ cost }) => cost) },
    dots(tried, COLOURS.charging, 5),
    dots(lines.length && !hasMet ? [next] : [], COLOURS.gridPower, 6, [Math.max(floor, domain[0])]),
  ];

  function title(): string {
    if (hasMet && best)
      return `The floor has met the curve: ${amount(best.value)} is the cheapest size drawn, at ${money(best.cost)} a day`;
    if (!lines.length)
      return 'The master cannot see this curve. Click it, or use the arrow keys and Enter, to make a cut.';
    const proposal = `With ${formatCount(lines.length, 'cut')}, the master would try ${amount(next.value)} next`;
    return `${proposal}, hoping for ${floor < domain[0] ? 'far less' : money(floor)}${best ? `; the best tried costs ${money(best.cost)}` : ''}`;
  }

  const keys: [boolean, Figure['legend'][number]][] = [
    [true, { label: 'True cost', colour: COLOURS.ink, shape: 'line' }],
    [true, { label: 'Your cuts', colour: COLOURS.charging, shape: 'line' }],
    [fromRun.length > 0, { label: "The run's cuts", colour: COLOURS.baseline, shape: 'line' }],
    [fromStore.length > 0, { label: 'Stored cuts', colour: COLOURS.storage, shape: 'dash' }],
    [true, { label: "The master's picture: its highest cut", colour: COLOURS.gridPower, shape: 'thin', opacity: 0.55 }],
    [true, { label: 'Its next try', colour: COLOURS.gridPower, shape: 'dot' }],
    [
      fails,
      { label: 'A limit of the grid breaks, and is fined', colour: COLOURS.violation, shape: 'box', opacity: 0.25 },
    ],
  ];
  return xyFigure({
    name: 'cuts',
    title: title(),
    note: sentences(
      `The daily cost of this ${curve.size === 'pvKw' ? 'PV' : 'storage'} plus the expected bill, with the charging and all other sizes held.`,
      `The plan has ${amount(curve.planned)}.`,
    ),
    legend: keys.filter(([isShown]) => isShown).map(([, item]) => item),
    x: { kind: 'number', label: `${name} at ${stopNamer(busCase)(busCase.sites[curve.site].stop)}`, unit },
    panels: [{ unit: `${unitText('money', busCase.currency)} a day`, domain, height: 270, format: money, layers }],
  });
}
