import { folded } from './headers';
import { bareNumber, parseStamp, type Stamp } from './stamps';

export type Range = [start: Stamp, end: Stamp];

const NAMED_TIMES = new Map(Object.entries({ midnight: 0, noon: 720, midday: 720 }));
const BETWEEN_RANGES = /[,;&+/|]| (?:and|und|och|og|et|en|[ye]|or) |(?<=[-–] ?\d\d?[:.]\d\d) (?=\d)/;
const BETWEEN_ENDS = /[-–—−~]| (?:to|until|till?|bis|tot|alle|a) /;

/** A time of day, also as a bare hour, as 7.30 or as 0730. */
export function clockOf(cell: string): Stamp | undefined {
  const stamp = parseStamp(cell);
  if (stamp) return stamp.minute === undefined ? undefined : stamp;
  const text = folded(cell).replace(/^(from|kl\.?) ?| ?(h|hrs|uhr)$/g, '');
  const [, hours, minutes = 0] = /^(\d\d?)(?:[.:]?([0-5]\d))?$/.exec(text) ?? [];
  const minute = NAMED_TIMES.get(text) ?? 60 * Number(hours) + Number(minutes);
  return minute <= 24 * 60 ? { minute } : undefined;
}

function rangeOf(text: string): Range | undefined {
  const ends = text
    .trim()
    .replace(/^(from|von|van|de|dalle|kl\.?) /, '')
    .replace(/^(before|until) /, '0:00-')
    .replace(/^after (.*)/, '$1-24:00')
    .split(BETWEEN_ENDS)
    .map((end) => end.trim());
  const [start, end] = ends.map(clockOf);
  if (ends.length !== 2 || start?.minute === undefined || end?.minute === undefined) return undefined;
  // In "4-7pm" both ends are after noon.
  const sharesPm = /p\.?m/.test(ends[1]) && /^[1-9][\d:.]*$/.test(ends[0]) && start.minute + 720 < end.minute;
  return [sharesPm ? { minute: start.minute + 720 } : start, end];
}

/** The ranges of a cell such as "07:00-17:00, 20:00-23:00" or "4-7pm". None if it holds anything else. */
export function rangesOf(cell: string): Range[] {
  if (cell.length > 120 || bareNumber(cell) !== undefined) return [];
  const [first, second] = cell.split(/ [-–] /);
  const [start, end] = [parseStamp(first), second && parseStamp(second)];
  if (start?.date) return end && start.minute !== undefined && end.minute !== undefined ? [[start, end]] : [];
  const ranges = folded(cell).split(BETWEEN_RANGES).filter(Boolean).map(rangeOf);
  return ranges.every((range) => range !== undefined) ? ranges : [];
}

/** A tariff's way to say "whenever no other row holds". */
export const isOtherTimes = (cell: string): boolean =>
  /^((at )?(all|any) )?(other|remaining|rest\b|otherwise|all day|(any|all) ?(times?|hours)|24 ?h|ovrig|ubrig|sonst|resto?\b)/.test(
    folded(cell),
  );
