import { quote } from '../model/input-error';
import { clockTime } from '../model/time';

/** What rounding may cost a plan. Nothing else is forgiven. */
export const TOLERANCE = { minutes: 0.001, kw: 0.005, kva: 0.05, kwh: 0.05, pu: 0.00001, costShare: 0.0001 } as const;

export type Rule =
  | 'trip-served'
  | 'depot'
  | 'route'
  | 'layover'
  | 'block'
  | 'day'
  | 'deadhead'
  | 'timing'
  | 'battery'
  | 'bus-type'
  | 'charger'
  | 'depot-chargers'
  | 'site-balance'
  | 'site-limit'
  | 'pv'
  | 'storage'
  | 'voltage'
  | 'line'
  | 'pin'
  | 'dispatch'
  | 'cost'
  | 'lower-bound';

export interface AuditFault {
  rule: Rule;
  message: string;
}

const MOST_KEPT_OF_A_RULE = 20;

/** Counts every fault, and words the first few of each rule. */
export class Findings {
  readonly faults: AuditFault[] = [];
  count = 0;
  /** The day type that is being replayed, in a year. */
  day?: string;
  private readonly countByRule = new Map<Rule, number>();

  add(rule: Rule, message: string): void {
    const earlier = this.countByRule.get(rule) ?? 0;
    this.countByRule.set(rule, earlier + 1);
    this.count++;
    if (earlier < MOST_KEPT_OF_A_RULE)
      this.faults.push({ rule, message: this.day === undefined ? message : `On ${quote(this.day)}: ${message}` });
  }
}

/** Whether a value passes its limit by more than the tolerance. NaN always does. */
export function exceeds(value: number, limit: number, tolerance: number): boolean {
  return !(value <= limit + tolerance);
}

export function differs(value: number, expected: number, tolerance: number): boolean {
  return exceeds(Math.abs(value - expected), 0, tolerance);
}

export const rounded = (value: number, digits = 3) => String(+value.toFixed(digits));

/** "06:25 (minute 385)": the clock for people, the minute for finding it in the file. */
export const moment = (minute: number) => `${clockTime(minute)} (minute ${rounded(minute)})`;

/** The first item of each key. */
export function indexBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item> {
  return new Map(items.toReversed().map((item) => [keyOf(item), item]));
}
