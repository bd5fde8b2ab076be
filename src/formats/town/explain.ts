import type { Case, Site } from '../../model/case';
import { marginsOf } from '../../model/margins';
import { counted, figure, named } from '../tabular/words';
import { assumption } from './assumptions';
import { MARKETS } from './bus-presets';
import { whoseFigures } from './countries';
import { describeTemperatures } from './day-types';
import { FIGURES } from './default-figures';
import { ASSUMED_DEPOT_KM } from './depot-stops';
import type { Depot } from './depots';
import type { Equipment } from './equipment';
import type { UnconnectedSite } from './feeder';
import { CO2_CREDIT } from './grid-co2';
import { USUAL_LAYOVER_MINUTES } from './layover';
import { mainBus } from './reach';
import type { Setting } from './setting';
import { ROOM } from './sites';

type NameOf = (stop: string) => string;

export function explainDepots(depots: Depot[], nameOf: NameOf): string[] {
  const sentences: [Depot['reason'], (places: string, count: number) => string][] = [
    ['garage', (place) => `buses spend the night at ${place}.`],
    [
      'central',
      (place) =>
        `buses spend the night at a made-up depot, ${ASSUMED_DEPOT_KM} km from ${place}, the most central terminal.`,
    ],
    [
      'range',
      (places, count) =>
        `${counted(count, 'depot')} made up, near ${places}, for trips that no bus could serve from another depot and back.`,
    ],
    ['economy', (places, count) => `${counted(count, 'depot')} made up, near ${places}, to save long deadheads.`],
  ];
  return sentences.flatMap(([reason, sentence]) => {
    const places = depots.filter((depot) => depot.reason === reason).map((depot) => nameOf(depot.beside ?? depot.stop));
    return places.length ? assumption('Depots', sentence(named(places), places.length)) : [];
  });
}

export function explainBattery(fromKwh: number, toKwh: number, hasRuns: boolean): string {
  return assumption(
    'Battery',
    toKwh > fromKwh
      ? `raised from ${figure(fromKwh)} to ${figure(toKwh)} kWh, so that a bus can serve the longest trips${hasRuns ? ', and those that run through,' : ''} from a depot and back.`
      : `${figure(toKwh)} kWh, with which a bus can serve every trip from a depot and back.`,
  );
}

export function explainSites(
  terminals: UnconnectedSite[],
  atDepot: Site['opening'],
  nameOf: NameOf,
  currency: string,
): string {
  const groundwork = (opening: Site['opening']) =>
    opening?.price ? ` Its first charger costs ${figure(opening.price)} ${currency} more, for the groundwork.` : '';
  const depots = `chargers may be built at each depot, with room for ${ROOM.depotPvKwPerBus} kW of PV a bus and ${figure(ROOM.depotStorageKwh)} kWh of storage.${groundwork(atDepot)}`;
  if (!terminals.length) return assumption('Sites', depots);
  const places = named(terminals.map(({ stop }) => nameOf(stop)));
  return assumption(
    'Sites',
    `${depots} They may also be built at the busiest terminals (${places}). Each has room for ${ROOM.terminalStorageKwh} kWh of storage and no PV.${groundwork(terminals[0].opening)}`,
  );
}

export const explainThroughTrips = (areKept: boolean): string =>
  assumption(
    'Blocks',
    areKept
      ? 'trips that run through, with riders aboard, stay on one bus.'
      : 'trips that run through may be split between buses, since some go on for longer than any battery on sale lasts.',
  );

export function explainDeadheads({ detourFactor, speedKmh }: Case['deadhead']): string {
  return assumption('Deadheads', `${detourFactor} × the straight line, at ${speedKmh} km/h.`);
}

export function explainEquipment(equipment: Equipment, { bus: preset, country, currency, eurRate }: Setting): string[] {
  const { bus, rules, celsius = 0, peakPerKwMonth = 0, meterMinutes, gridCo2KgPerMwh } = equipment;
  const { spareShare = 0, routeChangeCost = 0, gridConnection } = equipment;
  const { reservePercent, recoveryPercent } = marginsOf(equipment);
  const percent = (share: number) => `${figure(100 * share)}%`;
  const buses = MARKETS.includes(country.code) && country.code !== 'EU' ? ' but those of buses and diesel' : '';
  const money = (amount: number) => `${figure(amount)} ${currency}`;
  const layover =
    rules.minLayoverMinutes < USUAL_LAYOVER_MINUTES
      ? `The least layover is ${rules.minLayoverMinutes} min, since the timetable itself turns buses round so fast.`
      : `The least layover is ${rules.minLayoverMinutes} min.`;
  return [
    assumption(
      'Buses',
      `${preset.label}, at ${money(bus.price)} and ${money(bus.batteryPricePerKwh ?? 0)} for each kWh of battery. ${layover} Drivers' pay is not counted.`,
    ),
    assumption(
      'Weather',
      equipment.days
        ? `${describeTemperatures(equipment.days)}, guessed from where the town lies. Import a weather file for its own.`
        : `${celsius} °C all day, at which heating or cooling and the rest take ${figure(mainBus(equipment).auxiliaryKw)} kW.`,
    ),
    assumption(
      'Ageing',
      `the plan must still work when a battery holds only ${percent(FIGURES.batteryHealth.value)} of what it did, so the highest charge is ${percent(bus.socMax)} of a new one.`,
    ),
    assumption(
      'Margins',
      `${reservePercent}% more of the battery is in reserve, and ${recoveryPercent}% of each trip's time is kept free after it, so that a bus seldom runs empty.`,
    ),
    assumption(
      'Fleet',
      `${percent(spareShare)} more buses stand by as spares. A change of route costs ${money(routeChangeCost)}, unless the operator's blocks join the two.`,
    ),
    assumption('Connection', `each site pays ${money(gridConnection?.pricePerKw ?? 0)} for each kW that it needs.`),
    assumption('Diesel', 'no diesel bus may run. One of the same size is there to compare with.'),
    assumption(
      'Equipment',
      `a depot has chargers of up to 150 kW, one for every ${rules.busesPerDepotCharger} buses, and a terminal has 300 to 600 kW.`,
    ),
    assumption(
      'Country',
      `${country.name}. A peak costs ${money(peakPerKwMonth)} a month for each kW, measured over ${meterMinutes} min, and a MWh gives off ${gridCo2KgPerMwh} kg of CO₂. ${whoseFigures(country)} ${CO2_CREDIT}`,
    ),
    ...(currency === 'EUR'
      ? []
      : [
          assumption(
            'Money',
            `every price${buses} is a European one, converted at ${eurRate} ${currency} to the euro.`,
          ),
        ]),
  ];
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
