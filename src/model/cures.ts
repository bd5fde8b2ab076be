import type { FaultPath } from './input-error';

/** Each way out of a case with no plan: as the command words it, as the page does, and the page's name and unit of its field. */
const LEVERS = {
  battery: ['a larger battery (batteryKwh)', 'a larger Battery', 'Battery', 'kWh'],
  chargingLimit: ['a higher charging limit (maxChargeKw)', 'a higher Charging limit', 'Charging limit', 'kW'],
  fleetPin: ['a larger pinned fleet (fixed.buses)', 'a larger Fleet size', 'Fleet size', 'buses'],
  electricCap: ['more buses (mostBuses)', 'more Electric buses allowed', 'Electric buses allowed', 'buses'],
  typeCap: ['more buses (mostBuses)', 'a higher Most buses in Data', 'Most buses', 'buses'],
  tripTypes: ['other bus types for the trips (busTypes)', 'other Bus types for the trips in Data'],
  busesPerCharger: [
    'more buses to a depot charger (busesPerDepotCharger)',
    'more Buses per depot charger',
    'Buses per depot charger',
    'buses',
  ],
  chargers: ['more chargers (fixed.sites)', 'more chargers', 'the chargers'],
  blocks: ["letting go of the operator's blocks (rules.keepBlocks)", "letting go of Today's blocks", 'the blocks'],
  recovery: ['less recovery time (rules.recoveryShare)', 'less Recovery time', 'Recovery time', '%'],
  depotType: [
    'a charger type that may stand at a depot (onlyAt)',
    'a charger type whose Only at in Data allows a depot',
  ],
  connection: ['a larger connection (maxKw)', 'a larger Connection in Data', 'Connection', 'kW'],
  site: ['another place to charge (sites)', 'another of the Sites in Data'],
  deadheads: [
    'coordinates for the stops (lat, lon), or listed deadheads (deadhead.table)',
    'a Latitude and Longitude for the stops in Data, or Listed deadheads',
  ],
  shorterTrip: ['splitting the trip (trips)', 'splitting the trip in Data'],
  depot: ['a nearer depot (depots)', 'a nearer one among the Depots in Data'],
  lowestVoltage: ['a lower voltage limit (grid.vMin)', 'a lower Voltage limit', 'Voltage limit', 'pu'],
  highestVoltage: ['a higher upper limit (grid.vMax)', 'a higher Highest voltage in Data', 'Highest voltage', 'pu'],
  rating: ['a higher rating (maxKva)', 'a higher Rating in Data', 'Rating', 'kVA'],
  demand: ['less other demand (load)', 'less Other demand'],
  seed: ['another --seed, or more --effort', 'a search with more effort'],
} satisfies Record<string, [command: string, page: string, label?: string, unit?: string]>;

/** A change that may give a case a plan. */
export interface Cure {
  lever: keyof typeof LEVERS;
  /** Which one, as in 'at Depot'. */
  where?: string;
  /** The field, and values worth a solve, the mildest first. Null leaves the field out. */
  tries?: { path: FaultPath; values: (number | null)[] };
}

/** What is wrong, in words that suit the command and the page alike, and the ways out. */
export interface Refusal {
  fact: string;
  cures: Cure[];
}

const placed = (words: string, { where }: Cure) => (where ? `${words} ${where}` : words);

export function refusalText({ fact, cures }: Refusal, shell: 'command' | 'page'): string {
  const ways = cures.map((cure) => placed(LEVERS[cure.lever][shell === 'command' ? 0 : 1], cure));
  return ways.length ? `${fact} Try ${ways.join(', or ')}.` : fact;
}

export const pageText = (refusal: Refusal): string => refusalText(refusal, 'page');

/** For a button, as in 'Set Battery to 300 kWh'. */
export function settingText(cure: Cure, value: number | null): string {
  const [, , label = '', unit = ''] = LEVERS[cure.lever];
  const field = placed(label, cure);
  if (value === null) return `Let the planner choose ${field}`;
  if (unit === '%') return `Set ${field} to ${(100 * value).toLocaleString('en')}%`;
  return `Set ${field} to ${value.toLocaleString('en')}${unit === 'buses' ? '' : ` ${unit}`}`;
}
