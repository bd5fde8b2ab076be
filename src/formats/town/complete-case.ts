import { min } from 'd3-array';
import type { BlockChoice } from '../../model/blocks';
import type { Case, Shape, Stop, Trip } from '../../model/case';
import { nodeAfterMove } from '../../model/edits/depots';
import { withTrips } from '../../model/edits/timetable';
import { groupBy } from '../../model/group-by';
import { withFields } from '../../model/paths';
import { courseKey, withoutShapes } from '../../model/shapes';
import type { Choice } from '../tabular/question';
import { counted, figure, named } from '../tabular/words';
import { assumption, withoutTopics, withStamps, type Topic } from './assumptions';
import { routeGroupsOf, throughRuns } from './blocks';
import { carryOver } from './carry-over';
import { celsiusOf, seasonCelsius } from './climate';
import { dayTypesFor, describeTemperatures, withOldScenarios, type ServiceKind } from './day-types';
import { LARGEST_BATTERY_KWH, withDepots, withNewBattery } from './depots';
import { defaultEquipment, type Equipment } from './equipment';
import * as explain from './explain';
import { carriesAllSites, connectSites, feederFor } from './feeder';
import { findGarage, type Garage } from './garages';
import { endlessTrips, type Network } from './reach';
import { defaultScenarios } from './scenarios';
import { settingOf, type SettingOptions } from './setting';
import { defaultOpenings, depotSite, openingsOf, terminalSites } from './sites';
import { defaultDeadheads, missingDeadheads } from './ways';

/** The answers that an import of trips went by, given or not. */
export interface Asked {
  depot: string;
  /** The stops that are named like a depot. */
  depotOffers: Choice[];
  country: string;
}

/** How a feed's import describes its case. Any other description is the user's. */
const IMPORTED_DAY = /^The [\d,]+ bus trips? of [\d-]+( to [\d-]+)?, from the GTFS feed of (?:(?!\. ).)*\.$/;

export interface Timetable {
  name: string;
  description?: string;
  /** Every stop that a trip names. Coordinates may be missing. */
  stops: Stop[];
  /** Those on the way, of which one may be the depot. */
  otherStops?: Stop[];
  /** Where its empty runs show that buses are kept, the likeliest first. */
  garages?: Garage[];
  /** At least one. */
  trips: Trip[];
  shapes?: Shape[];
  /** The kinds of day of a year's trips, the usual one first. */
  kinds?: ServiceKind[];
  /** The date in the year of one day's trips, from 0. */
  date?: number;
  /** What reading it had to assume. */
  assumptions?: string[];
}

export interface CaseOptions extends SettingOptions {
  /** Its buses, prices, scenarios and feeder stay, and so do its depots and sites if they are in the same town. */
  into?: Case;
  /** Left out, a new case keeps its through trips where a battery can, and `into` what it did. */
  keepBlocks?: BlockChoice;
}

export interface CompletedCase {
  busCase: Case;
  /** Those that are new. `busCase.assumptions` also holds the older ones that still apply. */
  assumptions: string[];
  warnings: string[];
  asked: Asked;
}

const firstDepotSite = (busCase?: Case) => busCase?.sites.find(({ stop }) => stop === busCase.depots[0]);

function withoutDepots(busCase: Case): Case {
  return { ...busCase, depots: [], sites: busCase.sites.filter((site) => !busCase.depots.includes(site.stop)) };
}

/** The timetable's trips and stops, with the buses that run them and a way between any two stops that have one. */
function networkOf(timetable: Timetable, equipment: Equipment, into: Case | undefined) {
  const { trips } = timetable;
  const { stops, deadhead, depots, sites } = into
    ? carryOver(into, timetable.stops)
    : { stops: timetable.stops, deadhead: defaultDeadheads(trips), depots: [], sites: [] };
  const derivedRows = missingDeadheads(stops, trips, deadhead);
  const table = [...(deadhead.table ?? []), ...derivedRows];
  const courses = groupBy(trips, courseKey);
  const shapes = timetable.shapes ?? into?.shapes?.filter((shape) => courses.has(courseKey(shape)));
  const network: Network = {
    ...equipment,
    stops,
    trips,
    shapes,
    deadhead: table.length ? { ...deadhead, table } : deadhead,
  };
  return { network, hasDerivedRows: derivedRows.length > 0, keptDepots: depots, keptSites: sites };
}

/** Batteries and sites are sized at the case's own temperature, so a year's is that of its coldest day. */
function weatherOf({ stops, kinds, date }: Timetable, into: Case | undefined): Pick<Case, 'days' | 'celsius'> {
  const climate = celsiusOf({ ...into, stops });
  if (!kinds) return date === undefined || into ? {} : { celsius: seasonCelsius(climate, date) };
  const days = withOldScenarios(dayTypesFor(kinds, climate), into?.days);
  return { days, celsius: min(days, ({ celsius }) => celsius) };
}

/** A case that can be solved, around any trips and stops. Throws an InputError for an option that means nothing. */
export function completeCase(timetable: Timetable, options: CaseOptions = {}): CompletedCase {
  const into = options.into && options.depot ? withoutDepots(options.into) : options.into;
  const setting = settingOf(options, timetable.stops);
  const { fixed, ...equipment }: Equipment = {
    ...(into ? withoutShapes(into) : defaultEquipment(setting, timetable)),
    ...weatherOf(timetable, into),
  };
  const { network: whole, hasDerivedRows, keptDepots, keptSites } = networkOf(timetable, equipment, into);
  const warnings: string[] = [];

  const { garage, ...depotAnswer } = findGarage(options.depot, whole.stops, timetable.otherStops, timetable.garages);
  const runs = into || (options.keepBlocks ?? 'through') !== 'through' ? [] : throughRuns(whole);
  const sized = into ? { network: whole, runs } : withNewBattery(whole, runs);
  const isThroughKept = sized.runs.length > 0;
  const { network, depots } = withDepots(sized.network, {
    runs: sized.runs,
    isBatteryFree: !into,
    kept: keptDepots,
    garage: keptDepots.length ? undefined : garage,
  });
  const endless = endlessTrips(network);
  if (endless.length)
    warnings.push(
      `No bus can serve ${counted(endless.length, 'trip')} (${named(endless.map((trip) => trip.id))}), come back and recharge within 24 hours. Remove or split them if no plan is found.`,
    );
  const isBatteryRaised = network.bus.batteryKwh > whole.bus.batteryKwh;
  if (isBatteryRaised && network.bus.batteryKwh > LARGEST_BATTERY_KWH)
    warnings.push(
      `The longest trips need a battery of ${figure(network.bus.batteryKwh)} kWh, and the largest on sale have about ${LARGEST_BATTERY_KWH}. Leave out the longest routes, or allow some diesel buses and lower the battery.`,
    );

  const depotStops = depots.map((depot) => depot.stop);
  const openings = options.into ? openingsOf(options.into) : defaultOpenings(setting.eurRate);
  const terminals = keptSites.length ? [] : terminalSites(network, depotStops, openings.terminal);
  const newDepots = depots.filter((depot) => !keptSites.some((site) => site.stop === depot.stop));
  const newSites = [...newDepots.map((depot) => depotSite(network, depot, openings.depot)), ...terminals];
  const days = into
    ? { scenarios: into.scenarios, days: equipment.days, assumptions: [] }
    : defaultScenarios(network.stops, setting, equipment.days);
  const peakLoad = days.scenarios.reduce((peak, scenario) => Math.max(peak, ...scenario.load), 0);
  const { grid, sites: connected } = into
    ? { grid: into.grid, sites: connectSites(newSites, into.grid) }
    : feederFor(newSites, peakLoad);
  // In the same town, a depot that is given a new place is the old one, moved.
  const oldDepot = keptSites.length && into !== options.into ? firstDepotSite(options.into) : undefined;
  const town = { ...network, grid, assumptions: into?.assumptions, sites: keptSites };
  const sites = [...keptSites, ...connected].map((site) => {
    if (!oldDepot || site.stop !== depotStops[0]) return site;
    const moved = { ...oldDepot, stop: site.stop, maxKw: Math.max(oldDepot.maxKw, site.maxKw) };
    return withFields(moved, nodeAfterMove(town, moved));
  });
  if (connected.length && !carriesAllSites(grid, sites, peakLoad))
    warnings.push('The feeder cannot carry every site at its limit at once. If no plan is found, it is too weak.');

  const names = new Map(network.stops.map((stop) => [stop.id, stop.name || stop.id]));
  const nameOf = (stop: string) => names.get(stop) ?? stop;
  const isBatteryNew = !into || isBatteryRaised;
  const assumptions = [
    timetable.assumptions,
    explain.explainDepots(depots, nameOf),
    isBatteryNew && explain.explainBattery(whole.bus.batteryKwh, network.bus.batteryKwh, isThroughKept),
    !keptSites.length && explain.explainSites(terminals, openings.depot, nameOf, equipment.currency),
    hasDerivedRows && explain.DEADHEADS_ALONG_TRIPS,
    !into && [explain.explainDeadheads(network.deadhead), explain.explainFeeder(grid)],
    !into && explain.explainEquipment({ ...equipment, ...network }, setting),
    !options.keepBlocks && runs.length > 0 && explain.explainThroughTrips(isThroughKept),
    into && timetable.kinds && assumption('Weather', `${describeTemperatures(equipment.days ?? [])}.`),
    days.assumptions,
  ].flatMap((entry) => entry || []);
  const settled: Topic[] = ['Timetable', 'Distances', 'Stops', 'Blocks'];
  if (isBatteryNew) settled.push('Battery');
  if (!keptDepots.length) settled.push('Depots');
  if (!keptSites.length) settled.push('Sites');

  const sitePins = fixed?.sites?.flatMap((pin) => {
    if (pin.stop === oldDepot?.stop) return { ...pin, stop: depotStops[0] };
    return keptSites.some((site) => site.stop === pin.stop) ? pin : [];
  });
  if (fixed?.buses !== undefined) warnings.push('The pin on the number of buses was lifted, as the trips are new.');
  if (!timetable.kinds && into?.trips.some(({ services }) => services))
    warnings.push('The new trips replace those of every service, and run on all day types.');
  const routeGroups = equipment.routeChangeCost ? routeGroupsOf(whole.trips) : [];
  const label = { name: timetable.name, description: timetable.description };
  const busCase: Case = {
    format: 'busbar-case',
    version: 1,
    ...label,
    ...equipment,
    ...(into && !keptSites.length && label),
    ...(IMPORTED_DAY.test(into?.description ?? '') && { description: timetable.description }),
    assumptions: [...new Set([...assumptions, ...withoutTopics(into?.assumptions, settled)])],
    ...(routeGroups.length > 0 && !keptSites.length && { routeGroups }),
    rules: { ...network.rules, ...(isThroughKept && { keepBlocks: 'through' }) },
    ...(network.margins && { margins: network.margins }),
    bus: network.bus,
    deadhead: network.deadhead,
    stops: network.stops,
    depots: depotStops,
    sites,
    scenarios: days.scenarios,
    days: days.days,
    grid,
    trips: whole.trips,
    ...(network.shapes?.length && { shapes: network.shapes }),
    ...(sitePins?.length && { fixed: { sites: sitePins } }),
  };
  const asked = { depot: depotAnswer.value, depotOffers: depotAnswer.offers, country: setting.country.code };
  const written = [...assumptions, ...(timetable.description ? [timetable.description] : [])];
  return {
    busCase: withStamps(withTrips(busCase, busCase.trips), written, options.into),
    assumptions,
    warnings,
    asked,
  };
}
