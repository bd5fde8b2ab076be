import { DAY_MINUTES } from '../../model/time';
import type { ChargingWindow } from '../problem/duty';
import type { Interval } from '../problem/intervals';

/** When an interval of the repeating day starts, in the minutes of the stay's own service day. */
export function minuteInStay(stay: ChargingWindow, { start, end }: Interval): number {
  return start + DAY_MINUTES * Math.ceil((stay.start - (start + end) / 2) / DAY_MINUTES);
}
