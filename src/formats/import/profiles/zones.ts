import { InputError, quote } from '../../../model/input-error';
import { clockTime, DAY_MINUTES } from '../../../model/time';
import { either } from '../../../model/wording';
import { ZONE_MINUTES } from '../../tabular/stamps';

/** All times here are minutes since 1970: an instant in UTC, a wall time as if its clock were UTC. */
export interface Zone {
  name: string;
  /** How far the clock is ahead of UTC at an instant. */
  offsetAt(instant: number): number;
}

export function fixedZone(offsetMinutes: number): Zone {
  const size = clockTime(Math.abs(offsetMinutes)).replace(/^0|:00$/g, '');
  return { name: offsetMinutes ? `UTC${offsetMinutes > 0 ? '+' : '-'}${size}` : 'UTC', offsetAt: () => offsetMinutes };
}

/** Loading a zone is slow, and a preview reads its file again with every answer. */
const namedZones = new Map<string, Zone | undefined>();

/** From an IANA name, or an offset such as UTC+2 or -05:00. */
export function findZone(name: string): Zone | undefined {
  const offset = /^(?:utc|gmt)? ?([+-])(\d\d?)(?::?(\d\d))?$/i.exec(name);
  if (offset) {
    const minutes = Number(offset[2]) * 60 + Number(offset[3] ?? 0);
    return minutes <= 14 * 60 ? fixedZone(offset[1] === '-' ? -minutes : minutes) : undefined;
  }
  if (!namedZones.has(name)) namedZones.set(name, zoneOfDatabase(name));
  return namedZones.get(name);
}

function zoneOfDatabase(name: string): Zone | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  const known = new Map<number, number>();
  const lookUp = (instant: number) => {
    let minutes = known.get(instant);
    if (minutes === undefined) {
      const [, sign = '+', hours = 0, rest = 0] = /GMT([+−-])(\d\d):(\d\d)/.exec(format.format(instant * 60_000)) ?? [];
      known.set(instant, (minutes = (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(rest))));
    }
    return minutes;
  };
  // Looking up is slow, and on all but two days a year one answer serves the whole day.
  const offsetAt = (instant: number) => {
    const midnight = Math.floor(instant / DAY_MINUTES) * DAY_MINUTES;
    return lookUp(lookUp(midnight) === lookUp(midnight + DAY_MINUTES) ? midnight : instant);
  };
  return { name: /^(etc\/)?(utc|gmt)$/i.test(name) ? 'UTC' : name, offsetAt };
}

export function parseZoneOption(name: string, flag = '--time-zone'): Zone {
  const zone = findZone(name.trim());
  if (!zone)
    throw new InputError(
      `${quote(name)} is not a time zone. Give ${either(`${flag} `, '')}a name such as Europe/Stockholm, or UTC.`,
    );
  return zone;
}

/** The instants at which a clock shows a wall time: none as summer time starts, two as it ends. */
export function instantsOf(zone: Zone, wall: number): number[] {
  const offsets = new Set([zone.offsetAt(wall - DAY_MINUTES), zone.offsetAt(wall + DAY_MINUTES)]);
  return [...offsets].map((offset) => wall - offset).filter((instant) => instant + zone.offsetAt(instant) === wall);
}

/** The zone's clock in the winter of the year around an instant. */
export function standardOffset(zone: Zone, instant: number): number {
  return Math.min(...[-120, 0, 120].map((days) => zone.offsetAt(instant + days * DAY_MINUTES)));
}

const ZONE_WORDS: [RegExp, string][] = [
  [/\buniversal time\b|\bgreenwich\b|\bweltzeit\b|\bzulu\b/i, 'UTC'],
  [/\b(cet|cest|mez|mesz)\b/i, 'Europe/Berlin'],
  [/\b(eet|eest)\b/i, 'Europe/Helsinki'],
  [/\bWET\b|\bGMT\/BST\b|\bUK time\b/, 'Europe/London'],
  [/\b(hour|time) ?dk\b/i, 'Europe/Copenhagen'],
  [/\b(EPT|EST\/EDT|[Ee]astern ([Pp]revailing |[Ss]tandard )?[Tt]ime)\b/, 'America/New_York'],
  [/\b(CPT|CST\/CDT|[Cc]entral ([Pp]revailing |[Ss]tandard )?[Tt]ime)\b/, 'America/Chicago'],
  [/\b(MPT|MST\/MDT|[Mm]ountain ([Pp]revailing |[Ss]tandard )?[Tt]ime)\b/, 'America/Denver'],
  [/\b(PPT|PST\/PDT|[Pp]acific ([Pp]revailing |[Ss]tandard )?[Tt]ime)\b/, 'America/Los_Angeles'],
];

/** The zone that a header or a note names. */
export function zoneNamedIn(text: string): Zone | undefined {
  const words = text.normalize('NFKC');
  // In Etc/GMT-1 the sign is the other way round, which the IANA database knows.
  const place =
    /\b(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US|Canada)(?:\/[\w+-]+){1,2}/i.exec(
      words,
    )?.[0];
  const spaced = words.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ').replace(/[−–]/g, '-');
  const known = ZONE_WORDS.find(([pattern]) => pattern.test(spaced));
  const offset = /(?<![a-z])(?:utc|gmt)(?: ?[+-] ?\d\d?(?::?\d\d)?)?(?![a-z]| offset)/i
    .exec(spaced)?.[0]
    .replaceAll(' ', '');
  const named = [place, known?.[1], offset].map((name) => name && findZone(name)).find(Boolean);
  const minutes = spaced
    .match(/\b[A-Z]{3,4}\b/g)
    ?.map((word) => ZONE_MINUTES.get(word.toLowerCase()))
    .find(Boolean);
  return named || (minutes ? fixedZone(minutes) : undefined);
}
