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
