import * as v from 'valibot';
import { flag, group, identifier, list, quantity, text } from './fields';
import { LIMITS, type Unit } from './limits';

const SHARE = { min: 0, max: 1 };
const POSITIVE = { above: 0 };
const EFFICIENCY = { above: 0, max: 1 };
const ANY_SIGN = {};
const COUNT = { min: 0, whole: true };

const lifeYears = quantity('Life', 'years', 'The years over which the price is paid off.', POSITIVE);

const rules = group('Rules', 'How buses may be operated.', {
  minLayoverMinutes: v.optional(quantity('Layover', 'min', 'The least rest between two trips. Charging counts.'), 0),
  plugMinutes: v.optional(quantity('Plug-in time', 'min', 'The time from arrival until charging can start.'), 0),
  middayDepot: v.optional(flag('Midday depot visits', 'Whether a bus may detour to a depot between trips.'), false),
  busesPerDepotCharger: v.optional(
    quantity('Buses per depot charger', 'buses', 'A depot has a charger for every so many battery buses.', POSITIVE),
  ),
  recoveryShare: v.optional(
    quantity('Recovery time', 'share', "The part of each trip's time that is kept free after it, for delays.", SHARE),
  ),
  keepBlocks: v.optional(
    v.pipe(
      v.union([v.literal(false), v.literal(true), v.literal('through')], 'true, false or "through"'),
      v.metadata({
        label: "Keep today's blocks",
        description:
          'Trips that follow each other in a `block` stay on one bus; with `through`, only if riders stay aboard.',
      }),
    ),
  ),
});

const dayType = group('Day type', 'Days of the year that are planned alike.', {
  id: identifier('Name', 'A unique name.'),
  daysAYear: quantity('Days a year', 'days', 'Those of all day types add up to at most 365.', { above: 0, max: 365 }),
  service: v.optional(identifier('Service', 'Trips that list `services` run only if this is one. Left out, all run.')),
  celsius: v.optional(quantity('Temperature', '°C', "The case's if left out.", ANY_SIGN)),
  months: v.optional(
    list(
      'Months',
      'When it runs, for an import of weather, sun, prices or demand. The planner ignores it.',
      quantity('Month', '', '1 is January.', { min: 1, max: 12, whole: true }),
    ),
  ),
  scenarios: v.optional(
    list('Scenarios', 'Those that such a day can have; all if left out.', identifier('Scenario', "A scenario's name.")),
  ),
});

const gridConnection = group('Grid connection', 'Each site buys one for its highest import or export in any step.', {
  pricePerKw: quantity('Connection price', 'money/kW', 'The part of the works that grows with power.'),
  lifeYears: quantity('Connection life', 'years', 'The years over which the price is paid off.', POSITIVE),
});

const routeGroup = list('Route group', 'Routes that count as one.', text('Route', 'As the trips name it.'));

const auxiliaryPoint = group('Auxiliary power', 'One point of the curve.', {
  celsius: quantity('Temperature', '°C', 'The temperature outside.', ANY_SIGN),
  kw: quantity('Power', 'kW', 'Drawn while the bus is moving.'),
});

const busTypeId = identifier('Id', 'A unique name.');

const mostBuses = quantity('Most buses', 'buses', 'At most this many of the type run.', COUNT);

const anyBus = {
  price: quantity('Bus price', 'money', 'The price of one bus, without its battery where that has a price.'),
  lifeYears,
  costPerKm: v.optional(quantity('Running cost', 'money/km', 'Upkeep and fuel, on every km. Power is billed apart.')),
  co2KgPerKm: v.optional(quantity('CO₂', 'kg/km', 'What the bus itself gives off.')),
  mostBuses: v.optional(mostBuses),
};

const battery = {
  batteryKwh: quantity('Battery', 'kWh', 'The full size of the battery.', POSITIVE),
  socMin: quantity('Lowest charge', 'share', 'The battery never falls below this.', SHARE),
  socMax: quantity('Highest charge', 'share', 'A bus leaves its depot with this, and never has more.', SHARE),
  kwhPerKm: quantity('Consumption', 'kWh/km', 'Used on deadheads, and on trips that give no `kwh`.'),
  maxChargeKw: quantity('Charging limit', 'kW', 'The most power that a bus can take.', POSITIVE),
  batteryPricePerKwh: v.optional(quantity('Battery price', 'money/kWh', "Paid on top of the bus's price.")),
  batteryLifeYears: v.optional(quantity('Battery life', 'years', "The bus's life if left out.", POSITIVE)),
  auxiliary: v.optional(
    list(
      'Auxiliary power',
      'Heating, cooling and all else that does not move the bus, in rising `celsius`. Straight lines join the points.',
      auxiliaryPoint,
    ),
  ),
};

const fuel = <Value extends boolean>(value: Value, description: string, expected?: string) =>
  v.pipe(v.literal(value, expected), v.metadata({ label: 'Fuel', description }));

const bus = group('Bus', 'The first type of bus. It has a battery.', {
  id: v.optional(identifier('Id', 'A unique name; "bus" if left out.')),
  fuel: v.optional(fuel(false, 'The first type never runs on fuel.', 'false (a fuel bus belongs in "moreBusTypes")')),
  ...anyBus,
  ...battery,
});

const batteryBus = group('Battery bus', 'A further type with a battery.', {
  id: busTypeId,
  fuel: v.optional(fuel(false, 'It has a battery.')),
  ...anyBus,
  ...battery,
});
const fuelBus = group('Fuel bus', 'A type that never charges, such as a diesel bus.', {
  id: busTypeId,
  fuel: fuel(true, 'It has no battery, and never charges.'),
  ...anyBus,
  litresPerKm: v.optional(quantity('Fuel burnt', 'L/km', 'Turns the running cost into a price a litre.', POSITIVE)),
  upkeepPerKm: v.optional(quantity('Of which upkeep', 'money/km', 'The part of `costPerKm` that is not fuel.')),
});
const otherBus = v.variant('fuel', [fuelBus, batteryBus], 'true or false');

const chargerType = group('Charger type', 'A charger that can be bought.', {
  id: identifier('Id', 'A unique name.'),
  kw: quantity('Power', 'kW', 'The most power that it gives.', POSITIVE),
  price: quantity('Price', 'money', 'The price of one charger.'),
  lifeYears,
  onlyAt: v.optional(
    v.pipe(
      v.picklist(['depot', 'terminal'], '"depot" or "terminal"'),
      v.metadata({ label: 'Only at', description: '`depot`, or `terminal` for every other site.' }),
    ),
  ),
});

const pv = group('PV', 'Solar panels.', {
  pricePerKw: quantity('PV price', 'money/kW', 'The price per kW installed.'),
  lifeYears,
});

const storage = group('Storage', 'Stationary batteries at the sites.', {
  pricePerKwh: quantity('Storage price', 'money/kWh', 'The price per kWh installed.'),
  lifeYears,
  socMin: quantity('Lowest charge', 'share', 'Storage never falls below this.', SHARE),
  socMax: quantity('Highest charge', 'share', 'Storage never rises above this.', SHARE),
  chargeEfficiency: quantity('Charge efficiency', 'share', 'The part of the power in that is stored.', EFFICIENCY),
  dischargeEfficiency: quantity(
    'Discharge efficiency',
    'share',
    'The part of what is taken that comes out.',
    EFFICIENCY,
  ),
  cRate: quantity('C-rate', 'kW/kWh', 'The most power in or out, per kWh installed.'),
  chargeFromGrid: flag('Charge from the grid', 'Whether storage may charge from the grid as well as from PV.'),
});

const deadheadRow = group('Listed deadhead', 'One direction between two stops.', {
  from: identifier('From', 'A stop id.'),
  to: identifier('To', 'A stop id.'),
  km: quantity('Distance', 'km', 'The length of the drive.'),
  minutes: quantity('Time', 'min', 'The time that it takes.'),
});

const deadhead = group('Deadheads', 'Drives without passengers.', {
  detourFactor: quantity('Detour factor', 'factor', 'Road distance over great-circle distance.', POSITIVE),
  speedKmh: quantity('Speed', 'km/h', 'Gives the time, rounded up to whole minutes.', POSITIVE),
  costPerKm: v.optional(quantity('Cost', 'money/km', 'The cost of a deadhead, besides its energy.'), 0),
  table: v.optional(
    list('Listed deadheads', 'These replace the great-circle estimate.', deadheadRow, LIMITS.listedDeadheads),
  ),
});

const latitude = quantity('Latitude', '°', 'North is positive.', { min: -90, max: 90 });
const longitude = quantity('Longitude', '°', 'East is positive.', { min: -180, max: 180 });

const stop = group('Stop', 'A place where trips start or end, or where something may be built.', {
  id: identifier('Id', 'A unique id.'),
  name: text('Name', 'Shown to people.'),
  lat: v.optional(latitude),
  lon: v.optional(longitude),
});

const opening = group('Opening', 'The groundwork and connection, paid if the site has any charger.', {
  price: quantity('Opening price', 'money', 'Paid once, however many chargers there are.'),
  lifeYears: quantity('Opening life', 'years', 'The years over which the price is paid off.', POSITIVE),
});

const site = group('Site', 'A stop where chargers, PV and storage may be built.', {
  stop: identifier('Stop', 'A stop id.'),
  node: identifier('Node', 'The id of the grid node that feeds it.'),
  maxKw: quantity('Connection', 'kW', 'The limit on each of charging, import and export.'),
  pvMaxKw: quantity('Most PV', 'kW', 'The most PV that fits.'),
  storageMaxKwh: quantity('Most storage', 'kWh', 'The most storage that fits.'),
  opening: v.optional(opening),
  guessedNode: v.optional(
    identifier(
      'Guessed node',
      "An import's guess. While `node` is this one, every voltage says that it rests on a guess.",
    ),
  ),
});

const scenario = group('Scenario', 'One possible day. Each profile splits the day evenly.', {
  name: identifier('Name', 'A unique name.'),
  probability: quantity('Probability', 'share', 'The probabilities add up to 1.', SHARE),
  pv: list('Sun', 'PV output per kW installed.', quantity('Sun', 'kW/kW', 'One period.')),
  price: list('Power price', 'The price of power bought.', quantity('Price', 'money/MWh', 'One period.', ANY_SIGN)),
  load: list('Other demand', "Scales every node's demand.", quantity('Demand', 'factor', 'One period.', ANY_SIGN)),
});

const node = group('Node', 'A point of the grid.', {
  id: identifier('Id', 'A unique id.'),
  kw: quantity('Demand', 'kW', 'Other demand at a factor of 1. Negative for generation.', ANY_SIGN),
  kvar: quantity('Reactive demand', 'kvar', 'Reactive demand at a factor of 1.', ANY_SIGN),
  capacitorKvar: v.optional(quantity('Capacitor', 'kvar', 'Reactive power supplied at all times.', ANY_SIGN)),
});

const line = group('Line', 'A line between two nodes, in either direction.', {
  from: identifier('From', 'A node id.'),
  to: identifier('To', 'A node id.'),
  rOhm: quantity('Resistance', 'Ω', 'Series resistance.'),
  xOhm: quantity('Reactance', 'Ω', 'Series reactance.', ANY_SIGN),
  maxKva: v.optional(quantity('Rating', 'kVA', 'The most that the line carries, without losses.', POSITIVE)),
});

const grid = group('Feeder', 'The distribution grid: a tree from its root.', {
  name: v.optional(text('Name', 'Shown to people.')),
  madeUp: v.optional(flag('Made up', "It stands in for the town's real grid, and every voltage says so.")),
  baseKv: quantity('Base voltage', 'kV', 'The line-to-line voltage that is 1 pu.', POSITIVE),
  root: identifier('Root', "The id of the substation's node."),
  rootVoltage: quantity('Root voltage', 'pu', 'Held at the root all day.', POSITIVE),
  vMin: quantity('Lowest voltage', 'pu', 'No node may fall below this.'),
  vMax: quantity('Highest voltage', 'pu', 'No node may rise above this.', POSITIVE),
  model: v.pipe(
    v.picklist(['linear', 'ac'], '"linear" or "ac"'),
    v.metadata({ label: 'Power flow', description: '`linear` is lossless, as in the paper; `ac` is full DistFlow.' }),
  ),
  nodes: list('Nodes', 'The points of the grid.', node, LIMITS.nodes),
  lines: list('Lines', 'They join every node to the root, with no loop.', line),
});

const tripSource = group('Source', 'A trip of the imported timetable.', {
  trip: identifier('Trip', 'Its id there.'),
  startTime: v.optional(text('Start time', 'Which run of a trip with a headway this is, as HH:MM:SS.')),
  block: v.optional(text('Block', "Its block in the operator's schedule.")),
});

const trip = group('Trip', 'One run with passengers.', {
  id: identifier('Id', 'A unique id.'),
  route: text('Route', 'The route that it belongs to.'),
  from: identifier('From', 'A stop id.'),
  to: identifier('To', 'A stop id.'),
  start: quantity('Departure', 'min', "Minutes from the service day's midnight. May pass 1440."),
  end: quantity('Arrival', 'min', 'Later than `start`.'),
  km: quantity('Distance', 'km', 'The length of the trip.'),
  kwh: v.optional(quantity('Energy', 'kWh', 'Replaces the energy from distance and auxiliary power.')),
  busTypes: v.optional(list('Bus types', 'Only these may serve the trip.', identifier('Bus type', 'A bus type id.'))),
  services: v.optional(
    list('Services', 'It runs only on days of these; every day if left out.', identifier('Service', "A day type's.")),
  ),
  block: v.optional(text('Block', "The operator's own vehicle block. It binds the planner only with `keepBlocks`.")),
  sources: v.optional(list('Sources', 'What a merged trip, or one run of a headway, was made from.', tripSource)),
});

const shape = group('Shape', 'The streets that a route takes from one stop to another.', {
  route: text('Route', 'As the trips name it.'),
  from: text('From', 'The stop id at which those trips start.'),
  to: text('To', 'The stop id at which they end.'),
  km: v.optional(quantity('Distance', 'km', "That of its trips; the line's own length if left out.")),
  lat: list('Latitudes', 'One for each point, in driving order.', latitude, LIMITS.shapePoints),
  lon: list('Longitudes', 'One for each point.', longitude, LIMITS.shapePoints),
});

const sitePin = group('Site pin', 'What is held fixed at one site.', {
  stop: identifier('Stop', "A site's stop id."),
  chargers: v.optional(
    v.pipe(
      v.record(v.string(), quantity('Count', 'chargers', 'Chargers of one type.', COUNT), 'counts by charger type id'),
      v.metadata({ label: 'Chargers', description: 'The count by charger type id. Types left out are 0.' }),
    ),
  ),
  pvKw: v.optional(quantity('PV', 'kW', 'The PV size.')),
  storageKwh: v.optional(quantity('Storage', 'kWh', 'The storage size.')),
});

const fixed = group('Pins', 'Decisions held fixed for a what-if.', {
  buses: v.optional(quantity('Fleet', 'buses', 'This many are paid for, and at most this many run.', COUNT)),
  sites: v.optional(list('Site pins', 'Each of the three fields is pinned on its own.', sitePin)),
});

const busCap = group('Cap', 'The cap of one fuel type.', { id: identifier('Id', 'A bus type id.'), mostBuses });

const setAside = group(
  'Set aside',
  'What a switch that is off gives back when it is switched on. The planner ignores it.',
  {
    sites: v.optional(list('Site pins', 'The pins that PV, Storage or Charging on the way replaced.', sitePin)),
    caps: v.optional(list('Caps', 'The caps that Diesel buses replaced.', busCap)),
  },
);

const margins = group(
  'Margins',
  'What Busbar has added so that the plan holds, and may trim. The planner ignores it.',
  {
    reservePercent: quantity('Reserve', '%', 'The points of `socMin` that are a margin.', { min: 0, max: 100 }),
    recoveryPercent: quantity('Recovery', '%', 'The points of `recoveryShare` that are a margin.', {
      min: 0,
      max: 100,
    }),
    plugMinutes: quantity('Plug-in time', 'min', 'The part of `plugMinutes` that is a margin.'),
    stamp: text('Stamp', 'Of those three fields. Once you change one, they are yours, and are never trimmed.'),
  },
);

const sourceSeries = (label: string, unit: Unit) =>
  group(label, 'One profile through the year.', {
    days: list('Days', 'Each once.', list('Day', 'Split evenly.', quantity('Value', unit, 'One period.', ANY_SIGN))),
    onDate: list('Dates', 'From 1 January on.', quantity('Day', '', 'An index into `days`.', COUNT)),
    mean: quantity('Mean', unit, 'Of the whole file.', ANY_SIGN),
    stamp: text('Stamp', 'Of this profile in the scenarios. Once you change it there, the scenarios count instead.'),
  });

const fileNames = (label: string, part: string) =>
  v.optional(list(label, `Of the last import of ${part}.`, text('File', 'Its name, without its folder.')));

const importedFrom = group('Imported from', 'The names of the imported files. The case may have been edited since.', {
  trips: fileNames('Trips', 'a feed or a timetable'),
  feeder: fileNames('Feeder', 'a feeder'),
  prices: fileNames('Power prices', 'prices'),
  pv: fileNames('PV output', 'PV output'),
  load: fileNames('Other demand', 'other demand'),
  weather: fileNames('Temperatures', 'temperatures'),
});
export type ImportedPart = keyof typeof importedFrom.entries;

const sourceYear = group(
  'Source year',
  'What the scenarios were chosen from, so that the next import can choose again. The planner ignores it.',
  {
    pv: v.optional(sourceSeries('Sun', 'kW/kW')),
    price: v.optional(sourceSeries('Power price', 'money/MWh')),
    load: v.optional(sourceSeries('Other demand', 'factor')),
    celsius: v.optional(list('Temperatures', 'From 1 January on.', quantity('Temperature', '°C', 'A day.', ANY_SIGN))),
  },
);

export const caseSchema = group('Case', 'The input of the planner.', {
  format: v.literal('busbar-case', '"busbar-case"'),
  version: v.union([v.literal(1), v.literal(2)], '1 or 2'),
  name: text('Name', 'Shown to people.'),
  description: v.optional(text('Description', 'What the case is, and where it comes from.')),
  assumptions: v.optional(list('Assumptions', 'What an import had to make up.', text('Assumption', 'One sentence.'))),
  importedFrom: v.optional(importedFrom),
  stamps: v.optional(
    list(
      'Stamps',
      'Written by an import, to tell when an edit has outdated one of its sentences.',
      text('Stamp', 'Of one sentence.'),
    ),
  ),
  currency: text('Currency', 'The unit of all money, such as EUR. Changing it on the page converts every price.'),
  eurRate: v.optional(
    quantity(
      'Exchange rate',
      'to 1 EUR',
      "Converts presets, which are in euros. It changes none of the case's prices.",
      POSITIVE,
    ),
  ),
  stepMinutes: quantity('Time step', 'min', 'Divides the period of every profile.', { above: 0, max: 1440 }),
  interestRate: quantity('Interest', 'share a year', 'Turns prices into daily costs.', SHARE),
  feedInPerMwh: v.optional(
    quantity('Feed-in', 'money/MWh', "Paid for a site's exports, up to the PV that it used that day.", ANY_SIGN),
    0,
  ),
  feesPerMwh: v.optional(
    quantity(
      'Fees in the prices',
      'money/MWh',
      'Grid fees and tax. They are in the prices already, and an import adds them to market prices.',
      ANY_SIGN,
    ),
  ),
  celsius: v.optional(
    quantity('Temperature', '°C', 'The air outside, unless a day type has its own; 15 if left out.', ANY_SIGN),
  ),
  chargingEfficiency: v.optional(
    quantity(
      'Charging efficiency',
      'share',
      'The part of the power that reaches the bus; all if left out.',
      EFFICIENCY,
    ),
  ),
  peakPerKwMonth: v.optional(quantity('Peak charge', 'money/kW a month', "Paid on each site's highest import.")),
  meterMinutes: v.optional(
    quantity('Meter period', 'min', 'A peak is a mean over 15, 30 or 60 minutes; 60 if left out.', POSITIVE),
  ),
  driverPerHour: v.optional(quantity("Drivers' pay", 'money/h', 'Paid for all time away from a depot.')),
  gridCo2KgPerMwh: v.optional(quantity('Grid CO₂', 'kg/MWh', 'Given off by the power bought.')),
  carbonPerTonne: v.optional(quantity('Carbon price', 'money/t', 'Paid on all CO₂, from buses and the grid.')),
  spareShare: v.optional(
    quantity('Spare buses', 'share', 'So many more of each type are bought, and stand by.', SHARE),
  ),
  gridConnection: v.optional(gridConnection),
  routeChangeCost: v.optional(quantity('Change of route', 'money', "Paid when a bus's next trip is on another route.")),
  routeGroups: v.optional(list('Route groups', 'A change between two routes of one group is free.', routeGroup)),
  rules: v.optional(rules, {}),
  bus,
  moreBusTypes: v.optional(
    list('More bus types', 'Other buses on offer. One with `fuel` has no battery.', otherBus, LIMITS.moreBusTypes),
  ),
  chargerTypes: list('Charger types', 'The chargers on offer.', chargerType, LIMITS.chargerTypes),
  pv,
  storage,
  deadhead,
  stops: list('Stops', 'All places.', stop, LIMITS.stops),
  depots: list('Depots', 'Where buses spend the night. Each is also a site.', identifier('Depot', 'A stop id.')),
  sites: list('Sites', 'Where something may be built.', site, LIMITS.sites),
  scenarios: list('Scenarios', 'The days that the plan must work in.', scenario, LIMITS.scenarios),
  days: v.optional(
    list('Day types', 'The kinds of day in a year; one, of 365 days, if left out.', dayType, LIMITS.dayTypes),
  ),
  grid,
  trips: list('Trips', 'The timetable.', trip, LIMITS.trips),
  shapes: v.optional(
    list('Shapes', 'For the map alone. A trip follows the one of its route and stops that is nearest its `km`.', shape),
  ),
  fixed: v.optional(fixed),
  setAside: v.optional(setAside),
  margins: v.optional(margins),
  sourceYear: v.optional(sourceYear),
});

/** A valid case, with its defaults filled in. */
export type Case = v.InferOutput<typeof caseSchema>;
export type ChargerType = Case['chargerTypes'][number];
export type Stop = Case['stops'][number];
export type Site = Case['sites'][number];
export type Scenario = Case['scenarios'][number];
export type Day = v.InferOutput<typeof dayType>;
export type Grid = Case['grid'];
export type Trip = Case['trips'][number];
export type SitePin = v.InferOutput<typeof sitePin>;
export type Shape = v.InferOutput<typeof shape>;
