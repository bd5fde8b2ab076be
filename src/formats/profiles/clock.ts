import { DAY_MINUTES, minuteOfDay } from '../../model/time';
import { ImportQuestion, type ImportNotes } from '../import-result';
import { parseDateOption } from '../table/dates';
import type { ProfileKind, ProfileOptions } from './kinds';
import type { Calendar, Sample } from './timeline';
import { instantsOf, parseZoneOption, standardOffset, type Zone } from './zones';

export interface FileClock {
  zone?: Zone;
  /** Local, but with no summer time. */
  isStandardTime: boolean;
}

/** The sun peaks within this of noon on any local clock. */
const FARTHEST_FROM_NOON_MINUTES = 3 * 60;

function sunPeaksNearNoon(samples: Sample[]): boolean {
  const angle = (sample: Sample) =>
    ((minuteOfDay(sample.start + sample.minutes / 2) - DAY_MINUTES / 2) / DAY_MINUTES) * 2 * Math.PI;
  const [across, along] = [Math.sin, Math.cos].map((part) =>
    samples.reduce((sum, sample) => sum + (sample.value ?? 0) * part(angle(sample)), 0),
  );
  return Math.abs((Math.atan2(across, along) / (2 * Math.PI)) * DAY_MINUTES) <= FARTHEST_FROM_NOON_MINUTES;
}

/** Of the hour that a clock shows twice, the first rows are the earlier one. */
function instantFinder(clock: FileClock, target: Zone): (sample: Sample) => number | undefined {
  const seen = new Set<number>();
  return ({ start, offsetMinutes }) => {
    if (offsetMinutes !== undefined) return start - offsetMinutes;
    if (!clock.zone) return start - standardOffset(target, start);
    const instants = instantsOf(clock.zone, start);
    const instant = instants.at(seen.has(start) ? -1 : 0);
    if (instants.length > 1) seen.add(start);
    return instant;
  };
}

/** The samples on the clock of the `timeZone` option, or on their own if there is none. */
export function onCaseClock(
  { samples, calendar }: { samples: Sample[]; calendar: Calendar },
  clock: FileClock,
  kind: ProfileKind,
  options: ProfileOptions,
  notes: { say(assumed: string): void } & Pick<ImportNotes, 'warnings'>,
): Sample[] {
  const hasOffsets = samples.every((sample) => sample.offsetMinutes !== undefined);
  const isUtc = hasOffsets ? samples.every((sample) => sample.offsetMinutes === 0) : clock.zone?.name === 'UTC';
  if (options.timeZone === undefined) {
    if (isUtc && kind === 'pv' && !sunPeaksNearNoon(samples))
      throw new ImportQuestion({
        question: 'The times are in UTC, where this sun peaks far from noon. Which time zone are the buses in?',
        option: 'timeZone',
      });
    if (isUtc)
      notes.warnings.push(
        'The times are in UTC and were kept so. If the buses run on another clock, give its time zone (--time-zone).',
      );
    else if (clock.zone) notes.say(`the file's clock, ${clock.zone.name}, is taken to be the buses' own.`);
    return samples;
  }

  const target = parseZoneOption(options.timeZone);
  if (!hasOffsets && !clock.zone && !clock.isStandardTime) {
    notes.say(`the file names no time zone, so it is taken to be on the clock of ${target.name} already.`);
    return samples;
  }
  const source = clock.zone?.name ?? (hasOffsets ? "the file's offsets from UTC" : 'local standard time');
  if (source !== target.name)
    notes.say(`times are moved from ${source} to ${target.name}, with its summer time if it has any.`);
  if (calendar === 'undated' && options.date === undefined)
    throw new ImportQuestion({
      question: 'The times have no date, and summer time depends on it. Which date are they for?',
      option: 'date',
    });
  const midnight = calendar === 'undated' && options.date ? parseDateOption(options.date) * DAY_MINUTES : 0;
  const instantOf = instantFinder(clock, target);
  return samples.flatMap((sample) => {
    const instant = instantOf({ ...sample, start: sample.start + midnight });
    if (instant === undefined) return [];
    const start = instant + target.offsetAt(instant);
    return { ...sample, start: calendar === 'undated' ? minuteOfDay(start) : start };
  });
}
