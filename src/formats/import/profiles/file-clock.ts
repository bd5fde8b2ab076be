import { quote } from '../../../model/input-error';
import { ask } from '../import-result';
import type { ProfileOptions } from './kinds';
import type { SeriesTable } from './series-table';
import type { RowTimes } from './time-columns';
import { findZone, fixedZone, parseZoneOption, zoneNamedIn, type Zone } from './zones';

export interface FileClock {
  zone?: Zone;
  /** With no summer time. */
  isStandardTime: boolean;
}

const ZONE_KEY =
  /(?<!local )(?:time[ _]?zone|zeitzone|tidszon|fuseau horaire|zona horaria|utc[ _]offset|offset from utc|\btz\b)(?:[ _](?:\(\w+\)|hours|minutes))?[^\w+-]*(.+)/i;
const SUMMER_TIME = String.raw`(daylight|dst|summer ?time|sommerzeit)`;
const SAYS_STANDARD_TIME = new RegExp(
  String.raw`^(?!.*${SUMMER_TIME}).*(standard time|\bLST\b|normalzeit|normaltid)|\b(no|not?\b[\w ]{1,20}|without|keine|ohne) ${SUMMER_TIME}`,
  'i',
);
/** In "Exported 2024-01-02 10:00 UTC" the zone is only that of the export. */
const TIME_OF_EXPORT =
  /\b(creat|export|download|generat|updat|retriev)[^.,;]*\d:\d\d[^,;]*|\d:\d\d(:[\d.]+)? ?([ap]m )?\(?[a-z][\w/+:-]*/gi;
const LARGEST_OFFSET_HOURS = 14;

/** From what follows "Time zone:", which is a name, or an offset in hours or minutes. */
function zoneOfValue(text: string): Zone | undefined {
  const offset = Number(/^([-+]?(?:[1-9]\d\d|\d\d?(?:[.,]\d+)?)) ?(?:h\w*|min\w*)?$/.exec(text)?.[1].replace(',', '.'));
  if (Number.isNaN(offset)) return zoneNamedIn(text) ?? findZone(text);
  return fixedZone(Math.abs(offset) > LARGEST_OFFSET_HOURS ? offset : 60 * offset);
}

function zoneOfLayout({ layout, remarks }: SeriesTable): Zone | undefined {
  const known = layout?.zone;
  if (typeof known !== 'object') return known === undefined ? undefined : findZone(known);
  const stated = known.pattern.exec(remarks.join('\n'))?.[1].replace(',', '.');
  return stated ? fixedZone(Math.round(60 * known.hours(Number(stated)))) : undefined;
}

/** By the user's word, else by the times' header, else by the file's layout, else by its remarks. */
export function clockOfFile(
  table: SeriesTable,
  times: RowTimes,
  { fileZone }: ProfileOptions,
  isMoved: boolean,
): FileClock {
  if (fileZone !== undefined) return { zone: parseZoneOption(fileZone, '--file-zone'), isStandardTime: false };
  const { layout, remarks } = table;
  const values = remarks.flatMap((remark) => ZONE_KEY.exec(remark)?.[1] ?? []);
  const zone =
    times.zone ??
    zoneOfLayout(table) ??
    values.map(zoneOfValue).find(Boolean) ??
    remarks.map((remark) => zoneNamedIn(remark.replace(TIME_OF_EXPORT, ''))).find(Boolean);

  const unread = values.find((value) => !/\b(lo[ck]al|LST\b)/i.test(value));
  const lack =
    typeof layout?.zone === 'object'
      ? `This ${layout.name} file has lost ${layout.zone.words}.`
      : unread && `The file gives its time zone as ${quote(unread)}, which Busbar does not know.`;
  if (lack && !zone && isMoved && times.stamps.every((stamp) => stamp?.offsetMinutes === undefined))
    ask('fileZone', `${lack} Which time zone is it in?`);
  const isStated = [times.header, ...remarks].some((text) => SAYS_STANDARD_TIME.test(text));
  return { zone, isStandardTime: layout?.zone === 'standard' || isStated };
}
