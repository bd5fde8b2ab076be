import { DAY_MINUTES } from '../../model/time';
import { folded } from './headers';

/** A date, a time of day or both, as written. Of an interval, its start. */
export interface Stamp {
  date?: {
    year?: number;
    month: number;
    day: number;
    /** Day and month may be the other way round. */ isUnclear?: boolean;
  };
  /** From midnight. May pass 1440. */
  minute?: number;
  /** Ahead of UTC. */
  offsetMinutes?: number;
}

export const DAY_MS = DAY_MINUTES * 60_000;
const MONTHS = [
  'jan|ene|gen',
  'fe[bv]',
  'ma[ra]|mrz|mrt',
  'a[pvb]r',
  'ma[yijg]|mei',
  'jun|juin|giu',
  'jul|juil|lug',
  'aug|ago|aou',
  'se[pt]',
  'o[ckut]t',
  'nov',
  'de[cz]|dic',
].map((stems) => new RegExp(`^(${stems})`));
/** Ahead of UTC, by the abbreviation of a clock. */
export const ZONE_MINUTES = new Map(
  Object.entries({
    ...{ z: 0, utc: 0, gmt: 0, bst: 60, cet: 60, mez: 60, cest: 120, mesz: 120, eet: 120, eest: 180 },
    ...{ est: -300, edt: -240, cst: -360, cdt: -300, mst: -420, mdt: -360, pst: -480, pdt: -420 },
    ...{ jst: 540, awst: 480, acst: 570, aest: 600, aedt: 660, nzst: 720, nzdt: 780 },
  }),
);
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK =
  /^(\d{1,2})(?:[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?|h|(?= ?[ap]\.?m)|(?= ?- ?\d{1,2}$))(?: ?([ap])\.?m?\.?(?![a-z]))?/;

export function monthOfName(name: string): number | undefined {
  return MONTHS.findIndex((stems) => stems.test(folded(name))) + 1 || undefined;
}

const fullYear = (year: string | undefined) => (year ? Number(year) + (year.length === 2 ? 2000 : 0) : undefined);

type Dated = [Stamp['date'], rest: string];

function leadingDate(text: string): Dated {
  const found = (
    [whole]: string[],
    year: string | undefined,
    month: number | undefined,
    day: string,
    isUnclear?: boolean,
  ): Dated =>
    month === undefined
      ? [undefined, text]
      : [{ year: fullYear(year), month, day: Number(day), isUnclear }, text.slice(whole.length)];
  let match =
    /^(\d{4})[-/.] ?(\d\d?)[-/.] ?(\d\d?)\.?/.exec(text) ??
    /^((?:19|20)\d\d)(\d\d)(\d\d)(?=$|\D|\d{4}(\d\d)?z?$|(?<=^(?:19[89]|20\d)\d[01]\d[0-3]\d)[0-2]\d(:\d\d)?$)/.exec(
      text,
    );
  if (match) return found(match, match[1], Number(match[2]), match[3]);
  match =
    /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d(?![\d:]))\.?/.exec(text) ??
    /^(\d\d?)([-/.])(\d\d?)\.?(?= \d\d?:)/.exec(text);
  if (match) return found(match, match[4], Number(match[3]), match[1], match[2] !== '.');
  match = /^(\d\d?)(?:st|nd|rd|th)?[-. ]{0,2}([a-z]{3,10})\.?(?:[-, ]{1,2}(\d{4}|\d\d(?![\d:])))?/.exec(text);
  if (match) return found(match, match[3], monthOfName(match[2]), match[1]);
  match = /^([a-z]{3,10})\.? (\d\d?)(?:st|nd|rd|th)?(?:,? (\d{4}))?(?!\d)/.exec(text);
  return match ? found(match, match[3], monthOfName(match[1]), match[2]) : [undefined, text];
}

/** Reads one cell. Bare numbers are not stamps: what they mean depends on their column. */
export function parseStamp(cell: string): Stamp | undefined {
  if (cell.length > 90 || !/\p{Nd}/u.test(cell)) return undefined;
  const text = folded(cell)
    .replace(/[–—−]/g, '-')
    .replace(WEEKDAY, '')
    .replace(/^kl\.? ?/, '')
    .replace(/^h(\d\d?)q([1-4])$/, (_, hour, quarter) => `${hour - 1}:${String(15 * (quarter - 1)).padStart(2, '0')}`);
  // 18.05.00 is a Finnish time far more often than a day in the year 2000.
  const [date, afterDate] = /^\d\d?\.\d\d\.00$/.test(text) ? [undefined, text] : leadingDate(text);
  if (date && afterDate === '') return { date };
  const withColons = (_: string, hour: string, minute: string, second = '00') => `${hour}:${minute}:${second}`;
  const time = date
    ? afterDate
        .replace(/^[t:, _-]{0,3}(kl\.? ?|at )?/, '')
        .replace(/^(\d\d?)\.?(\d\d)(?:\.?(\d\d))?(?![\d:])/, withColons)
        .replace(/^\d\d?$/, '$&:00')
    : text.replace(/^(\d\d?)\.(\d\d)(?= ?(?:[ap]\.?m|uhr|- ?\d\d?\.\d\d$)|\.\d\d$)(?:\.(\d\d))?/, withColons);
  const clock = CLOCK.exec(time);
  if (!clock) return undefined;

  const [, hours, minutes = '0', seconds = '0', half] = clock;
  const rest = time.slice(clock[0].length);
  const second = Number(seconds.replace(',', '.'));
  if (Number(minutes) > 59 || second >= 60 || Number(hours) > (half ? 12 : 71)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const minute = hour * 60 + Number(minutes) + second / 60;

  const laterDays = date ? null : /^ ?\(?\+ ?([12])\)?$/.exec(rest);
  if (laterDays) return { minute: minute + Number(laterDays[1]) * DAY_MINUTES };
  const offset = date && /^ ?(?:[a-z]{3,5} ?)?([+-])(\d\d?):?(\d\d)?(?=$| |\[|\/)/.exec(rest);
  if (offset)
    return {
      date,
      minute,
      offsetMinutes: Number(`${offset[1]}1`) * (Number(offset[2]) * 60 + Number(offset[3] ?? 0)) + 0,
    };
  const ending = /^ ?(?:\(?([a-z]{1,4})\)?)?(?: ?(?:-|to|bis|\/) ?[\da-z].*)?$/.exec(rest);
  return ending ? { date, minute, offsetMinutes: ZONE_MINUTES.get(ending[1]) } : undefined;
}

export const SERIAL_OF_1970 = 25_569;

/** A date that a spreadsheet shows as a serial number, or that a program wrote as Unix time. */
export function stampOfNumber(value: number): Stamp | undefined {
  const isSerial = value > 20_000 && value < 80_000;
  const ms = isSerial ? (value - SERIAL_OF_1970) * DAY_MS : value > 1e11 ? value : value * 1000;
  if (!(isSerial || (ms > 3e11 && ms < 4e12))) return undefined;
  const moment = new Date(Math.round(ms / 60_000) * 60_000);
  return {
    date: { year: moment.getUTCFullYear(), month: moment.getUTCMonth() + 1, day: moment.getUTCDate() },
    minute: moment.getUTCHours() * 60 + moment.getUTCMinutes(),
    offsetMinutes: isSerial ? undefined : 0,
  };
}

/** A cell as a number with either decimal mark and nothing else, as times are written. */
export function bareNumber(cell: string): number | undefined {
  const text = cell.normalize('NFKC');
  return /^\d+([.,]\d+)?(e[-+]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : undefined;
}
