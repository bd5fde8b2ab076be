import { YEAR_DAYS } from '../../model/days';

const RADIANS = Math.PI / 180;
const AXIS_DEGREES = 23.45;
export const EQUINOX = 80;

/** The cosine of the sun's angle to level ground. A panel tilted to the equator lies as the ground does that much nearer. */
export function sunHeight(latitude: number, date: number, solarHour: number): number {
  const declination = AXIS_DEGREES * RADIANS * Math.sin((2 * Math.PI * (date - EQUINOX)) / YEAR_DAYS);
  const [north, turn] = [latitude * RADIANS, (solarHour - 12) * 15 * RADIANS];
  const height = Math.sin(north) * Math.sin(declination) + Math.cos(north) * Math.cos(declination) * Math.cos(turn);
  return Math.max(0, height);
}
