export const DAY_MINUTES = 1440;

/** The day repeats, so minute 1500 is minute 60. */
export function minuteOfDay(minute: number): number {
  return ((minute % DAY_MINUTES) + DAY_MINUTES) % DAY_MINUTES;
}

export function stepCount(stepMinutes: number): number {
  return Math.round(DAY_MINUTES / stepMinutes);
}

/** A profile's value in one of the day's `steps` equal steps. */
export function profileAt(profile: readonly number[], step: number, steps: number): number {
  return profile[Math.floor((step * profile.length) / steps)];
}

/** "06:05", on the 24-hour clock. */
export function clockTime(minute: number): string {
  const whole = Math.floor(minuteOfDay(minute + 1e-6));
  const twoDigits = (value: number) => String(value).padStart(2, '0');
  return `${twoDigits(Math.floor(whole / 60))}:${twoDigits(whole % 60)}`;
}

/** A span of time on the 24-hour clock: in two parts if it passes midnight. */
export function clockSpans(start: number, end: number): [number, number][] {
  const from = minuteOfDay(start);
  const to = from + end - start;
  return to <= DAY_MINUTES
    ? [[from, to]]
    : [
        [from, DAY_MINUTES],
        [0, to - DAY_MINUTES],
      ];
}

/** The most spans that are under way at once on a day that repeats, and when that first happens. */
export function mostAtOnce(spans: readonly { start: number; end: number }[]): { count: number; minute: number } {
  const changes = spans
    .flatMap(({ start, end }) => clockSpans(start, end))
    .flatMap(([from, to]) => [
      { minute: from, by: 1 },
      { minute: to, by: -1 },
    ])
    .sort((a, b) => a.minute - b.minute || a.by - b.by);
  let peak = { count: 0, minute: 0 };
  let count = 0;
  for (const { minute, by } of changes) if ((count += by) > peak.count) peak = { count, minute };
  return peak;
}

/** Of two lengths of time, the longest step that fits both. */
export const greatestCommonDivisor = (a: number, b: number): number =>
  b ? greatestCommonDivisor(b, a % b) : Math.abs(a);
