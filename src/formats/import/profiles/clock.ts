import { clockTime, DAY_MINUTES, minuteOfDay } from '../../../model/time';
import { flagAside } from '../../../model/wording';
import { ImportQuestion, type ImportNotes } from '../import-result';
import { parseDateOption } from '../../tabular/dates';
import type { FileClock } from './file-clock';
import type { ProfileKind, ProfileOptions } from './kinds';
import type { Calendar, Sample } from './timeline';
import { fixedZone, instantsOf, parseZoneOption, standardOffset, type Zone } from './zones';

interface Timeline {
  samples: Sample[];
  calendar: Calendar;
}
type Notes = { say(assumed: string): void } & Pick<ImportNotes, 'warnings'>;

/** The sun peaks within this of noon on any local clock. */
const FARTHEST_FROM_NOON_MINUTES = 3 * 60;
/** A guess at the file's clock must bring the sun this near to half past twelve. */
const NEAR_MIDDAY_MINUTES = 90;
/** From 0 for output that is the same all day to 1 for output at one time. A polar summer has about 0.4. */
const LEAST_SUN_FOCUS = 0.2;

/** The minute around which the output gathers, or undefined if it has no daily rhythm. */
function sunPeak(samples: Sample[]): number | undefined {
  const angle = ({ start, minutes }: Sample) => ((start + minutes / 2) / DAY_MINUTES) * 2 * Math.PI;
  const [across, along, all] = [Math.sin, Math.cos, () => 1].map((part) =>
    samples.reduce((sum, sample) => sum + Math.max(0, sample.value ?? 0) * part(angle(sample)), 0),
  );
  if (Math.hypot(across, along) <= LEAST_SUN_FOCUS * all) return undefined;
  return minuteOfDay(Math.round((Math.atan2(across, along) / (2 * Math.PI)) * DAY_MINUTES));
}

/** Of the hour that a clock shows twice, the first rows are the earlier one. */
function instantFinder(clock: FileClock, target: Zone): (sample: Sample) => number | undefined {
  const seen = new Set<number>();
  return ({ start, offsetMinutes }) => {
    if (offsetMinutes !== undefined) return start - offsetMinutes;
    if (!clock.zone || clock.isStandardTime) return start - standardOffset(clock.zone ?? target, start);
    const instants = instantsOf(clock.zone, start);
    const instant = instants.at(seen.has(start) ? -1 : 0);
    if (instants.length > 1) seen.add(start);
    return instant;
  };
}

/** The samples on the clock of the `timeZone` option, or on their own if there is none. The sun must then shine by day. */
export function onCaseClock(
  timeline: Timeline,
  clock: FileClock,
  kind: ProfileKind,
  options: ProfileOptions,
  notes: Notes,
): Sample[] {
  if (kind !== 'pv') return moved(timeline, clock, options, notes);
  const peakOn = (some: FileClock) => sunPeak(moved(timeline, some, options, { say() {}, warnings: [] }));
  const peak = peakOn(clock);
  if (peak === undefined && timeline.samples.some(({ start, value = 0 }) => value > 0 && minuteOfDay(start) < 60))
    notes.warnings.push('The sun shines as much by night as by day. Check that the column is the right one.');
  if (peak === undefined || Math.abs(peak - DAY_MINUTES / 2) <= FARTHEST_FROM_NOON_MINUTES)
    return moved(timeline, clock, options, notes);

  const finding = `The sun peaks at ${clockTime(peak)}, far from noon`;
  if (options.timeZone === undefined)
    throw new ImportQuestion({
      question: `${finding}, so the times are not local. Which time zone are the buses in?`,
      option: 'timeZone',
    });
  const utc = { zone: fixedZone(0), isStandardTime: false };
  if (!clock.zone && Math.abs((peakOn(utc) ?? 0) - (DAY_MINUTES / 2 + 30)) <= NEAR_MIDDAY_MINUTES) {
    notes.say(
      `the file names no time zone. Its sun would peak at ${clockTime(peak)}, so its times are taken to be in UTC.`,
    );
    return moved(timeline, utc, options, notes);
  }
  // A file that states its own clock is right about it, and the user has named the buses'.
  if (!clock.zone && timeline.samples[0].offsetMinutes === undefined)
    throw new ImportQuestion({ question: `${finding}. Which time zone is the file in?`, option: 'fileZone' });
  notes.warnings.push(
    `${finding}. Check the buses' time zone${flagAside('--time-zone')}, and the file's${flagAside('--file-zone')}.`,
  );
  return moved(timeline, clock, options, notes);
}

function moved({ samples, calendar }: Timeline, clock: FileClock, options: ProfileOptions, notes: Notes): Sample[] {
  const hasOffsets = samples.every((sample) => sample.offsetMinutes !== undefined);
  const isUtc = hasOffsets ? samples.every((sample) => sample.offsetMinutes === 0) : clock.zone?.name === 'UTC';
  if (options.timeZone === undefined) {
    if (isUtc)
      notes.warnings.push(
        `The times are in UTC and were kept so. If the buses run on another clock, give its time zone${flagAside('--time-zone')}.`,
      );
    else if (clock.zone) notes.say(`the file's clock, ${clock.zone.name}, is taken to be the buses' own.`);
    return samples;
  }

  const target = parseZoneOption(options.timeZone);
  if (!hasOffsets && !clock.zone && !clock.isStandardTime) {
    notes.say(`the file names no time zone, so it is taken to be on the clock of ${target.name} already.`);
    return samples;
  }
  const isFixed = clock.zone?.name.startsWith('UTC');
  const standard = clock.isStandardTime && !isFixed && !hasOffsets && `${clock.zone?.name ?? 'local'} standard time`;
  const source = standard || (clock.zone?.name ?? "the file's offsets from UTC");
  if (source !== target.name)
    notes.say(`times are moved from ${source} to ${target.name}, with its summer time if it has any.`);
  else if (!hasOffsets && calendar === 'undated') return samples;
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
