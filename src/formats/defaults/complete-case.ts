import type { Case, Stop, Trip } from '../../model/case';
import { counted, named } from '../words';
import { withoutTopics, type Topic } from './assumptions';
import { carryOver } from './carry-over';
import { placeDepots } from './depots';
import { defaultEquipment, EQUIPMENT_ASSUMPTIONS } from './equipment';
import * as explain from './explain';
import { carriesAllSites, connectSites, feederFor } from './feeder';
import { endlessTrips, type Network } from './reach';
import { defaultScenarios } from './scenarios';
import { depotSite, terminalSites } from './sites';
import { defaultDeadheads, missingDeadheads } from './ways';

export interface Timetable {
  name: string;
  description?: string;
  /** Every stop that a trip names. Coordinates may be missing. */
  stops: Stop[];
  /** At least one. */
  trips: Trip[];
  /** What reading it had to assume. */
  assumptions?: string[];
}

export interface CompletedCase {
  busCase: Case;
  /** Those that are new. `busCase.assumptions` also holds the older ones that still apply. */
  assumptions: string[];
  warnings: string[];
}

/** The timetable's trips and stops, with the buses that run them and a way between any two stops that have one. */
function networkOf(timetable: Timetable, into: Case | undefined) {
  const { trips } = timetable;
  const { stops, deadhead, depots, sites } = into
    ? carryOver(into, timetable.stops)
    : { stops: timetable.stops, deadhead: defaultDeadheads(trips), depots: [], sites: [] };
  const derivedRows = missingDeadheads(stops, trips, deadhead);
  const table = [...(deadhead.table ?? []), ...derivedRows];
  const network: Network = {
    ...(into ?? defaultEquipment()),
    stops,
    trips,
    deadhead: table.length ? { ...deadhead, table } : deadhead,
  };
  return { network, hasDerivedRows: derivedRows.length > 0, keptDepots: depots, keptSites: sites };
}

/**
 * A case that can be solved, around any trips and stops. With `into`, that case's buses, prices, scenarios and feeder
 * stay, and so do its depots and sites if they are in the same town.
 */
export function completeCase(timetable: Timetable, into?: Case): CompletedCase {
  const { network: whole, hasDerivedRows, keptDepots, keptSites } = networkOf(timetable, into);
  const names = new Map(whole.stops.map((stop) => [stop.id, stop.name || stop.id]));
  const nameOf = (stop: string) => names.get(stop) ?? stop;
  const warnings: string[] = [];

  const endless = new Set(endlessTrips(whole));
  if (endless.size)
    warnings.push(
      `No bus can serve ${counted(endless.size, 'trip')} (${named([...endless].map((trip) => trip.id))}), come back and recharge within 24 hours. Remove or split them if no plan is found.`,
    );
  const network = { ...whole, trips: whole.trips.filter((trip) => !endless.has(trip)) };
  const { depots, batteryKwh } = placeDepots(network, keptDepots);
  if (!depots.length) depots.push({ stop: whole.trips[0].from, reason: 'central', links: [] });
  const depotStops = depots.map((depot) => depot.stop);

  const terminals = keptSites.length ? [] : terminalSites(network, depotStops);
  const newDepots = depots.filter((depot) => !keptSites.some((site) => site.stop === depot.stop));
  const newSites = [...newDepots.map((depot) => depotSite(network, depot)), ...terminals];
  const days = into ? { scenarios: into.scenarios, assumptions: [] } : defaultScenarios(network.stops);
  const peakLoad = days.scenarios.reduce((peak, scenario) => Math.max(peak, ...scenario.load), 0);
  const { grid, sites: connected } = into
    ? { grid: into.grid, sites: connectSites(newSites, into.grid) }
    : feederFor(newSites, peakLoad);
  const sites = [...keptSites, ...connected];
  if (connected.length && !carriesAllSites(grid, sites, peakLoad))
    warnings.push('The feeder cannot carry every site at its limit at once. If no plan is found, it is too weak.');

  const isBatteryNew = !into || batteryKwh !== into.bus.batteryKwh;
  const terminalStops = terminals.map((site) => site.stop);
  const assumptions = [
    timetable.assumptions,
    explain.explainDepots(depots, nameOf),
    isBatteryNew && explain.explainBattery(network.bus.batteryKwh, batteryKwh),
    !keptSites.length && explain.explainSites(terminalStops, nameOf),
    hasDerivedRows && explain.DEADHEADS_ALONG_TRIPS,
    !into && [explain.explainDeadheads(network.deadhead), explain.explainFeeder(grid), ...EQUIPMENT_ASSUMPTIONS],
    days.assumptions,
  ].flatMap((entry) => entry || []);
  const settled: Topic[] = ['Timetable', 'Distances', 'Stops'];
  if (isBatteryNew) settled.push('Battery');
  if (!keptSites.length) settled.push('Depots', 'Sites');

  const { fixed, ...base } = into ?? { ...defaultEquipment(), fixed: undefined };
  const sitePins = fixed?.sites?.filter((pin) => keptSites.some((site) => site.stop === pin.stop));
  if (fixed?.buses !== undefined) warnings.push('The pin on the number of buses was lifted, as the trips are new.');
  const label = { name: timetable.name, description: timetable.description };
  const busCase: Case = {
    format: 'busbar-case',
    version: 1,
    ...label,
    ...base,
    ...(into && !keptSites.length && label),
    assumptions: [...new Set([...assumptions, ...withoutTopics(into?.assumptions, settled)])],
    bus: { ...network.bus, batteryKwh },
    deadhead: network.deadhead,
    stops: network.stops,
    depots: depotStops,
    sites,
    scenarios: days.scenarios,
    grid,
    trips: whole.trips,
    ...(sitePins?.length && { fixed: { sites: sitePins } }),
  };
  return { busCase, assumptions, warnings };
}
