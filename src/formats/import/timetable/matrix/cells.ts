import { plain, withoutUnit } from '../../../tabular/headers';
import { parseStamp } from '../../../tabular/stamps';
import type { Row } from '../../../tabular/types';

/** The rows of a matrix that describe its trips, by the column that each becomes. */
export const LABELS = {
  Trip: /^(trip|journey|run|tur|fahrt|course)(id|no|nr|number|nummer)?$/,
  Route: /^(route|line|service|lin[ij]e|ligne|linea)(id|no|nr|number)?$/,
  Block: /^(block|bus|vehicle|umlauf|omlopp)(id|no|nr|number)?$/,
  Days: /^(days?|daytype|daysofoperation|runs|verkehrstage?|dagar)$/,
  Footnote: /^(notes?|footnotes?|codes?|remarks?|hinweise?|anm)$/,
};
export type Label = keyof typeof LABELS;

const DISTANCE =
  /^(cum(ulative)?|total|trip)?(km|dist(ance|ancia|anza)?|length|entfernung|strecke|avstand|afstand|miles|mi|m|kilomet(er|re)s?)((from|to)\w+)?(km|m|mi|miles)?$/;
const RUNNING_TIME = /^((run(ning)?|travel|journey)time|duration|min(utes|s)?|fahrzeit|restid)$/;
const ARRIVES_OR_LEAVES = /(^(a|d)|(^| )\(?(arr|dep|arrive|depart|an|ab|ank|avg))\.?\)?$/i;
const FOOTNOTE = /(?<=\d) ?(?![ap]\.?m?\.?$)\(?(\p{L}{1,3}|[*†#]+)\)?$/iu;
/** As 6:05, 6.05 and 0605. */
const TIME_STYLES = [/^\d\d?[:h]\d\d.{0,8}$/, /^\d\d?[.,][0-5]\d?$/, /^[012]?\d[0-5]\d$/];

export const labelOf = (cell = ''): Label | undefined =>
  (Object.keys(LABELS) as Label[]).find((label) => LABELS[label].test(plain(cell)));
export const isDistance = (cell = ''): boolean => DISTANCE.test(plain(withoutUnit(cell)));
export const isStopHeading = (cell: string): boolean => /^(stop|station)(s|name)?$/.test(plain(cell));
export const isRunningTime = (cell = ''): boolean => RUNNING_TIME.test(plain(withoutUnit(cell)));
/** A blank, a dash or a bar: the trip does not call there. */
export const isNoCall = (cell = ''): boolean => /^([-–—|¦.…·~<>↓→x/\\ ]*|pass|req(uest)?\.?)$/i.test(cell);

export const stopIn = (cells: string[]): string =>
  cells
    .map((cell) => cell.replace(ARRIVES_OR_LEAVES, ''))
    .find((cell) => /\p{L}/u.test(cell) && !/^\d+[:h]\d/.test(cell)) ?? '';

export const footnoteOf = (time: string): string | undefined => FOOTNOTE.exec(time)?.[1];
export const withoutFootnote = (time: string): string => time.replace(FOOTNOTE, '');
/** NaN unless it is written with a colon. */
export const minuteOf = (time = ''): number => parseStamp(withoutFootnote(time))?.minute ?? NaN;

export interface TimeStyle {
  /** As a time with a colon. */
  asClock(time: string): string;
  isTime(cell?: string): boolean;
  hasTimes(row: Row): boolean;
}

/** A sheet writes its times in one way, so that beside 6:05 neither 3.50 km nor trip 101 is one. */
export function timeStyleOf(rows: Row[]): TimeStyle | undefined {
  const hasColons = rows.some(({ cells }) => cells.some((cell) => TIME_STYLES[0].test(cell)));
  const isUsed = (style: RegExp) => rows.some(({ cells }) => cells.filter((cell) => style.test(cell)).length > 1);
  const style = hasColons ? TIME_STYLES[0] : TIME_STYLES.find(isUsed);
  if (!style) return undefined;
  const isTime = (cell = '') => style.test(cell);
  const isHeading = (cell: string) => isDistance(cell) || labelOf(cell) || isStopHeading(cell);
  const asClock = (time: string) => {
    if (hasColons) return time;
    const [hours, minutes] = /[.,]/.test(time) ? time.split(/[.,]/) : [time.slice(0, -2), time.slice(-2)];
    // A spreadsheet shows 6.10 as 6.1.
    return `${hours}:${minutes.padEnd(2, '0')}`;
  };
  return { isTime, asClock, hasTimes: ({ cells }) => cells.some(isTime) && (hasColons || !cells.some(isHeading)) };
}
