import type { Case, Trip } from '../../model/case';
import { assumption } from './assumptions';
import { completeCase } from './complete-case';

const FIRST_MINUTE = 6 * 60;
const DEPARTURES = 32;
const HEADWAY_MINUTES = 30;

/** What a feeder or a profile is imported into when no case is given: one made-up route, and defaults around it. */
export function starterCase(name = 'Imported case', currency?: string): Case {
  const trips = Array.from({ length: DEPARTURES }).flatMap((_, index): Trip[] => {
    const start = FIRST_MINUTE + index * HEADWAY_MINUTES;
    const run = { route: '1', start, end: start + 24, km: 9 };
    return [
      { id: `out-${index + 1}`, from: 'centre', to: 'suburb', ...run },
      { id: `in-${index + 1}`, from: 'suburb', to: 'centre', ...run },
    ];
  });
  const stops = [
    { id: 'centre', name: 'Centre' },
    { id: 'suburb', name: 'Suburb' },
  ];
  const assumptions = [
    assumption('Timetable', 'one made-up route of 9 km, each way every half hour from 06:00 to 22:00.'),
  ];
  return completeCase({ name, stops, trips, assumptions }, { currency }).busCase;
}
