// From the light on level ground to that on a panel which is tilted to the equator.
import { DAY_MINUTES } from '../../../model/time';
import { parseDateOption } from '../../tabular/dates';
import { tidyNumber } from '../../tabular/numbers';
import { dateInYear } from '../../town/seasons';
import { sunHeight } from '../../town/sun';
import type { ProfileOptions } from './kinds';
import { placeOfTown } from './places';
import { PERFORMANCE_RATIO } from './power-units';
import type { FileDays } from './read-days';
import { parseZoneOption } from './zones';
import { type Say } from '../import-result';

const SOLAR_KW_PER_M2 = 1.367;
const GROUND_REFLECTS = 0.2;
/** Lower than 5°, a small error in time would make a large one in the beam, so all light counts as diffuse. */
const LOWEST_SUN = 0.087;

/** Erbs, Klein and Duffie (1982), from the share of the light above the air that reaches the ground. */
function diffuseShare(clearness: number): number {
  if (clearness <= 0.22) return 1 - 0.09 * clearness;
  if (clearness > 0.8) return 0.165;
  return [12.336, -16.638, 4.388, -0.1604, 0.9511].reduce((sum, factor) => sum * clearness + factor, 0);
}

export function withTilt(file: FileDays, { into, date, timeZone }: ProfileOptions, say: Say): FileDays {
  const town = placeOfTown(into);
  const isDated = file.calendar !== 'undated';
  if (!file.isFlat || !town || (!isDated && date === undefined)) return file;
  const { lat, lon, timeZone: ownZone } = file.place ?? town;
  const zone = parseZoneOption(file.place ? ownZone : (timeZone ?? ownZone));
  // Near the angle that yields most in a year.
  const tilt = Math.round(Math.min(40, Math.max(10, 0.76 * Math.abs(lat) + 3)));
  const skyShare = (1 + Math.cos((tilt * Math.PI) / 180)) / 2;
  say(`the light is that on level ground, and is turned into that on panels tilted ${tilt}° to the equator.`);

  const days = file.days.map((profile) => {
    const day = isDated ? profile.day : parseDateOption(date ?? '');
    const [inYear, aheadMinutes] = [dateInYear(day), zone.offsetAt((day + 0.5) * DAY_MINUTES) - 4 * lon];
    const values = profile.values.map((output, at, { length }) => {
      const hour = (24 * (at + 0.5)) / length - aheadMinutes / 60;
      const [flat, tilted] = [lat, lat - (lat < 0 ? -tilt : tilt)].map((north) => sunHeight(north, inYear, hour));
      const clearness = output / PERFORMANCE_RATIO / SOLAR_KW_PER_M2 / flat;
      const diffuse = flat < LOWEST_SUN ? 1 : diffuseShare(clearness);
      const beam = diffuse < 1 ? Math.min(PERFORMANCE_RATIO, (output * (1 - diffuse)) / flat) * tilted : 0;
      return tidyNumber(beam + output * (diffuse * skyShare + GROUND_REFLECTS * (1 - skyShare)), 4);
    });
    return { ...profile, values };
  });
  return { ...file, days };
}
