import type { Case } from '../../model/case';
import { counted, figure, named } from '../words';
import { assumption } from './assumptions';
import type { Depot } from './depots';
import { ROOM_AT_A_SITE } from './sites';

type NameOf = (stop: string) => string;

export function explainDepots(depots: Depot[], nameOf: NameOf): string[] {
  const sentences: [Depot['reason'], (places: string, count: number) => string][] = [
    ['central', (place) => `buses spend the night at ${place}, the most central terminal.`],
    [
      'range',
      (places, count) =>
        `${counted(count, 'depot')} added, at ${places}, for trips that no bus could serve from another depot and back.`,
    ],
    ['economy', (places, count) => `${counted(count, 'depot')} added, at ${places}, to save long deadheads.`],
  ];
  return sentences.flatMap(([reason, sentence]) => {
    const places = depots.filter((depot) => depot.reason === reason).map((depot) => nameOf(depot.stop));
    return places.length ? assumption('Depots', sentence(named(places), places.length)) : [];
  });
}

export function explainBattery(fromKwh: number, toKwh: number): string {
  return assumption(
    'Battery',
    toKwh > fromKwh
      ? `raised from ${figure(fromKwh)} to ${figure(toKwh)} kWh, so that a bus can serve the longest trips from a depot and back.`
      : `${figure(toKwh)} kWh, with which a bus can serve every trip from a depot and back.`,
  );
}

export function explainSites(terminals: string[], nameOf: NameOf): string {
  const places = terminals.length ? ` and at the busiest terminals (${named(terminals.map(nameOf))})` : '';
  const room = `${figure(ROOM_AT_A_SITE.pvMaxKw)} kW of PV and ${figure(ROOM_AT_A_SITE.storageMaxKwh)} kWh of storage`;
  return assumption('Sites', `chargers may be built at each depot${places}, with room for ${room} at each.`);
}

export function explainDeadheads({ detourFactor, speedKmh, costPerKm }: Case['deadhead']): string {
  return assumption('Deadheads', `${detourFactor} × the straight line, at ${speedKmh} km/h and ${costPerKm} EUR/km.`);
}

export const DEADHEADS_ALONG_TRIPS = assumption(
  'Deadheads',
  'between stops without coordinates, a bus drives along the routes, in the time that their trips take.',
);

export function explainFeeder({ baseKv }: Case['grid']): string {
  return assumption(
    'Feeder',
    `the IEEE 33-node test feeder stands in for the real grid, at ${baseKv} kV so that it can carry every site at its limit.`,
  );
}
