import { greatest, least } from 'd3-array';
import { cutOffset, cutValue } from '../solver/problem/cuts';
import type { SupplyName } from '../solver/problem/sizes';
import type { Cut } from '../solver/types';

/** One size at one site, by the site's index. */
export interface Decision {
  site: number;
  size: SupplyName;
}

/** A cut seen along one decision, with the decision's own daily cost added. */
export interface Line {
  atZero: number;
  slope: number;
}

export interface CurvePoint {
  value: number;
  /** The daily cost of this size, plus the expected bill of all sites with penalties. */
  cost: number;
  /** Whether the voltages hold in every scenario. */
  holds: boolean;
  /** The scenarios' cuts made here, weighted by their probabilities. */
  cut: Line;
}

/** A line through the space of the master's decisions. */
interface Slice {
  site: number;
  /** By day type: the plan's loads and sizes, and where its scenarios start in `weights` and `otherBills`. */
  days: { point: Float64Array; firstScenario: number }[];
  /** The entry of a point that varies. */
  index: number;
  weights: number[];
  costPerUnit: number;
  /** By scenario: the other sites' bills without voltage limits, which do not change along the line. */
  otherBills: number[];
}

export interface CostCurve extends Slice, Decision {
  planned: number;
  points: CurvePoint[];
}

export const heightOf = ({ atZero, slope }: Line, value: number): number => atZero + slope * value;

/** The master's picture of the cost: the highest of its cuts. */
export const envelope = (lines: readonly Line[], value: number): number =>
  Math.max(...lines.map((line) => heightOf(line, value)));

/** Each scenario's highest cut at `value`, weighted into one line. Undefined if a scenario has no cut. */
export function lineOf(slice: Slice, cuts: readonly Cut[], value: number): Line | undefined {
  return highestAt(slice, linesByScenario(slice, cuts), value);
}

/** The lines that make up the best picture of the curve that some cuts can give. */
export function supportingLines(curve: CostCurve, cuts: readonly Cut[]): Line[] {
  const byScenario = linesByScenario(curve, cuts);
  const lines = curve.points.flatMap(({ value }) => highestAt(curve, byScenario, value) ?? []);
  return lines.filter((line, at) => line.slope !== lines[at - 1]?.slope);
}

/** The point that a master with these cuts would try next: the one that it believes cheapest. */
export function nextPoint({ points }: CostCurve, lines: readonly Line[]): CurvePoint {
  return (lines.length && least(points, ({ value }) => envelope(lines, value))) || points[0];
}

function linesByScenario({ site, days, index, weights, otherBills }: Slice, cuts: readonly Cut[]): Line[][] {
  const lines = weights.map((): Line[] => []);
  for (const cut of cuts) {
    if (cut.site !== undefined && cut.site !== site) continue;
    const { point, firstScenario } = days[cut.day ?? 0];
    const scenario = firstScenario + cut.scenario;
    const slope = cut.slopes[index - cutOffset(cut)];
    const rest = cut.site === undefined ? 0 : otherBills[scenario];
    lines[scenario]?.push({ atZero: cutValue(cut, point) + rest - slope * point[index], slope });
  }
  return lines;
}

function highestAt({ weights, costPerUnit }: Slice, byScenario: readonly Line[][], value: number): Line | undefined {
  const total = { atZero: 0, slope: costPerUnit };
  for (const [scenario, lines] of byScenario.entries()) {
    const highest = greatest(lines, (line) => heightOf(line, value));
    if (!highest) return undefined;
    total.atZero += weights[scenario] * highest.atZero;
    total.slope += weights[scenario] * highest.slope;
  }
  return total;
}
