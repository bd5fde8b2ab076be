import { sum } from 'd3-array';
import { greatCircleKm } from '../../../model/deadheads';
import { clockTime, DAY_MINUTES, minuteOfDay } from '../../../model/time';
import { flagAside } from '../../../model/wording';
import { ask, type Say } from '../import-result';
import { parseDateOption } from '../../tabular/dates';
import { figure } from '../../tabular/words';
import type { FileClock } from './file-clock';
import type { ProfileOptions } from './kinds';
import { placeOfTown, type Place } from './places';
import type { Calendar, Sample } from './timeline';
import { fixedZone, instantsOf, parseZoneOption, standardOffset, type Zone } from './zones';

interface Timeline {
  samples: Sample[];
  calendar: Calendar;
}
interface Notes {
  say: Say;
  doubt: (finding: string) => void;
}

/** The sun peaks within this of noon on any local clock, and a market lies within this of its buyers' clock. */
const FARTHEST_MINUTES = 3 * 60;
/** Another clock is likelier if it brings the sun's peak this much nearer to true noon. */
const NEARER_NOON_MINUTES = 45;
/** Further off, the sun is another town's. */
export const FARTHEST_SUN_KM = 300;
const UTC = { zone: fixedZone(0), isStandardTime: false };
/** A day in each half of the year, counted from 1970. */
const [JANUARY, JULY] = [20_103, 20_284];
/** From 0 for output that is the same all day to 1 for output at one time. A polar summer has about 0.4. */
const LEAST_SUN_FOCUS = 0.2;

/** The minute around which the output gathers, or undefined if it has no daily rhythm. */
function sunPeak(samples: Sample[]): number | undefined {
  const angle = ({ start, minutes }: Sample) => ((start + minutes / 2) / DAY_MINUTES) * 2 * Math.PI;
  const [across, along, all] = [Math.sin, Math.cos, () => 1].map((part) =>
    sum(samples, (sample) => Math.max(0, sample.value ?? 0) * part(angle(sample))),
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

/** The buses' clock: as given, or else the town's, unless the file is on the local clock of another part of the world. */
function busClock({ samples: [first] }: Timeline, clock: FileClock, options: ProfileOptions): Zone | undefined {
  if (options.timeZone !== undefined) return parseZoneOption(options.timeZone);
  const town = placeOfTown(options.into);
  const zone = town && parseZoneOption(town.timeZone);
  const own = first.offsetMinutes ?? clock.zone?.offsetAt(first.start);
  return own && zone && Math.abs(own - zone.offsetAt(first.start)) > FARTHEST_MINUTES ? undefined : zone;
}

export const onBusClock = (timeline: Timeline, clock: FileClock, options: ProfileOptions, say: Say): Sample[] =>
  moved(timeline, clock, busClock(timeline, clock, options), options, say);

/** The same for the sun, which must then shine by day. That of a far place keeps the hours that it has there. */
export function sunOnBusClock(
  timeline: Timeline,
  clock: FileClock,
  options: ProfileOptions,
  notes: Notes,
  place: Place | undefined,
): Sample[] {
  const peakOn = (some: FileClock, zone?: Zone) => sunPeak(moved(timeline, some, zone, options, () => {}));
  const isByDay = (peak = DAY_MINUTES / 2) => Math.abs(peak - DAY_MINUTES / 2) <= FARTHEST_MINUTES;
  const town = placeOfTown(options.into);
  let target = busClock(timeline, clock, options);
  if (town && place && greatCircleKm(town, place) > FARTHEST_SUN_KM) {
    notes.say(
      `it is that of a place ${figure(Math.round(greatCircleKm(town, place)))} km from the town (latitude ${figure(place.lat)}, longitude ${figure(place.lon)}), so the town's own may differ.`,
    );
    if (options.timeZone === undefined || !isByDay(peakOn(clock, target))) target = parseZoneOption(place.timeZone);
  }
  const peak = peakOn(clock, target);
  const [{ start, offsetMinutes }] = timeline.samples;
  const finding = `The sun peaks at ${clockTime(peak ?? 0)}, far from true noon`;
  const isUnstated = !clock.zone && offsetMinutes === undefined;
  if (peak !== undefined && target && isUnstated && !clock.isStandardTime && timeline.calendar !== 'undated') {
    const lon = (place ?? town)?.lon;
    // With no place, it is taken to lie a little west of its zone's meridian, as most do.
    const ahead = target.offsetAt(start) - (lon === undefined ? standardOffset(target, start) - 15 : 4 * lon);
    const miss = (minute = Infinity) => Math.abs(minute - minuteOfDay(DAY_MINUTES / 2 + ahead));
    const utcPeak = peakOn(UTC, target);
    if (isByDay(utcPeak) && miss(utcPeak) < miss(peak) - NEARER_NOON_MINUTES) {
      // A roof that faces east or west moves the peak too, but only so far.
      if (isByDay(peak))
        ask('fileZone', `${finding}, as it would if the times were in UTC. Which time zone is the file in?`, [
          'UTC',
          target.name,
        ]);
      notes.say(
        `it would peak at ${clockTime(peak)}, so the file's times, which name no zone, are taken to be in UTC.`,
      );
      return moved(timeline, UTC, target, options, notes.say);
    }
  }
  if (!isByDay(peak)) {
    if (target && isUnstated) ask('fileZone', `${finding}. Which time zone is the file in?`);
    if (options.timeZone === undefined)
      ask('timeZone', `${finding}, so the times are not local. To which time zone should they be moved?`);
    notes.doubt(`${finding}, so the buses' time zone or the file's may be wrong.`);
  }
  if (peak === undefined && timeline.samples.some(({ start, value = 0 }) => value > 0 && minuteOfDay(start) < 60))
    notes.doubt('The sun shines as much by night as by day, so the column may be the wrong one.');
  return moved(timeline, clock, target, options, notes.say);
}

function moved(
  { samples, calendar }: Timeline,
  stated: FileClock,
  target: Zone | undefined,
  { date }: ProfileOptions,
  say: Say,
): Sample[] {
  const hasOffsets = samples.every((sample) => sample.offsetMinutes !== undefined);
  const name = stated.zone?.name ?? (hasOffsets ? fixedZone(samples[0].offsetMinutes ?? 0).name : undefined);
  if (!target) {
    if (name) say(`the file's clock, ${name}, is taken to be the buses' own${flagAside('--time-zone')}.`);
    return samples;
  }
  let clock = stated;
  if (!name && !clock.isStandardTime) {
    const isSkipped = ({ start, value }: Sample) => value && !instantsOf(target, start).length;
    if (calendar !== 'dated' || !samples.some(isSkipped)) {
      say(`the file names no time zone, so it is taken to be on the clock of ${target.name} already.`);
      return samples;
    }
    say(`the file has the hour that summer time skips, so it is taken to have none${flagAside('--file-zone')}.`);
    clock = { isStandardTime: true };
  }
  const isFixed = clock.zone?.name.startsWith('UTC');
  const standard = clock.isStandardTime && !isFixed && !hasOffsets && `${clock.zone?.name ?? 'local'} standard time`;
  const source = standard || (clock.zone?.name ?? "the file's offsets from UTC");
  if (source !== target.name)
    say(`times are moved from ${source} to ${target.name}, with its summer time if it has any.`);

  const movedOn = (day: number) => {
    const instantOf = instantFinder(clock, target);
    return samples.flatMap((sample) => {
      const instant = instantOf({ ...sample, start: sample.start + day * DAY_MINUTES });
      if (instant === undefined) return [];
      const start = instant + target.offsetAt(instant);
      return { ...sample, start: calendar === 'undated' ? minuteOfDay(start) : start };
    });
  };
  if (calendar !== 'undated') return movedOn(0);
  if (movedOn(JANUARY)[0].start === movedOn(JULY)[0].start) return movedOn(JANUARY);
  if (date !== undefined) return movedOn(parseDateOption(date));
  return ask('date', 'The times have no date, and summer time depends on it. Which date are they for?');
}
