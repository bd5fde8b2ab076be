import { busTypesOf, type BusType } from '../../model/bus-types';
import type { Cure } from '../../model/cures';
import { quote, type FaultPath } from '../../model/input-error';
import type { Violation } from '../problem/grid-limit';
import type { Problem } from '../problem/problem';

/** Round values above `least`, ever bolder. */
function above(least: number, factors: number[]): number[] {
  const values = factors.map((factor) => {
    const step = 10 ** Math.max(0, Math.floor(Math.log10(least * factor)) - 1);
    return Math.ceil((least * factor) / step) * step;
  });
  return [...new Set(values)];
}

const counts = (least: number) => [least, Math.ceil(least * 1.2), least * 2 + 1];

function busCure({ busCase }: Problem, { id }: BusType, lever: Cure['lever'], key: string, values: number[]): Cure {
  const at = busTypesOf(busCase).findIndex((type) => type.id === id);
  const path: FaultPath = at ? ['moreBusTypes', at - 1, key] : ['bus', key];
  return { lever, ...(at > 0 && { where: `for ${quote(id)}` }), tries: { path, values } };
}

export const batteryCure = (problem: Problem, bus: BusType, neededKwh: number): Cure =>
  busCure(problem, bus, 'battery', 'batteryKwh', above((bus.batteryKwh * neededKwh) / bus.usableKwh, [1.1, 1.6, 3]));

/** From what refills the battery in a short night. */
export const chargingLimitCure = (problem: Problem, bus: BusType): Cure =>
  busCure(problem, bus, 'chargingLimit', 'maxChargeKw', above(Math.max(bus.maxChargeKw, bus.usableKwh / 8), [1.5, 5]));

/** `missing` more buses of each of these types that has a limit. */
export const capCures = (problem: Problem, types: BusType[], missing: number): Cure[] =>
  types
    .filter(({ mostBuses }) => mostBuses < problem.timetable.tripCount)
    .map((type) => {
      // The page has a slider for it only where one battery type has fuel buses to fall back on.
      const [first, ...others] = busTypesOf(problem.busCase);
      const hasSlider = type.id === first.id && others.length > 0 && others.every(({ isFuel }) => isFuel);
      const lever = hasSlider ? 'electricCap' : 'typeCap';
      return busCure(problem, type, lever, 'mostBuses', counts(type.mostBuses + missing));
    });

export const fleetPinCure = (buses: number): Cure => ({
  lever: 'fleetPin',
  tries: { path: ['fixed', 'buses'], values: counts(buses) },
});

/** Rule 32, where it keeps any link. */
export const blockCures = ({ timetable }: Problem): Cure[] =>
  timetable.runs.length < timetable.tripCount
    ? [{ lever: 'blocks', tries: { path: ['rules', 'keepBlocks'], values: [null] } }]
    : [];

/** Rule 31, where the case asks for it. */
export const recoveryCures = ({ busCase: { rules } }: Problem): Cure[] =>
  rules.recoveryShare
    ? [{ lever: 'recovery', tries: { path: ['rules', 'recoveryShare'], values: [rules.recoveryShare / 2, 0] } }]
    : [];

/** What holds back each of these sites: its connection, or its pinned chargers where they give less or are too few. */
export function siteCures(problem: Problem, sites: readonly number[], lacksPlugs = false): Cure[] {
  const { busCase, chargerTypes } = problem;
  return sites.map((site): Cure => {
    const { id, name, maxKw, pinnedChargers } = problem.sites[site];
    const where = `at ${name}`;
    const pinnedKw = pinnedChargers?.reduce((kw, count, type) => kw + count * chargerTypes[type].kw, 0) ?? Infinity;
    if (pinnedKw < maxKw || (lacksPlugs && pinnedChargers && maxKw > 0)) {
      const pin = busCase.fixed?.sites?.findIndex(({ stop }) => stop === id) ?? 0;
      return { lever: 'chargers', where, tries: { path: ['fixed', 'sites', pin, 'chargers'], values: [null] } };
    }
    const values = above(Math.max(maxKw, 50), [2, 6, 20]);
    return { lever: 'connection', where, tries: { path: ['sites', site, 'maxKw'], values } };
  });
}

/** The limit that is broken, eased to about where the attempt stood and beyond. */
export function gridCures({ busCase, gridLimits }: Problem, { kind, side, node, value }: Violation): Cure[] {
  const demand: Cure[] = side === 'low' ? [{ lever: 'demand' }] : [];
  if (kind === 'line') {
    const { nodes, lines } = busCase.grid;
    const ends = [node, gridLimits.voltage.feeder.parent[node]].map((end) => nodes[end].id);
    const line = lines.findIndex(({ from, to }) => ends.includes(from) && ends.includes(to));
    const tries = { path: ['grid', 'lines', line, 'maxKva'], values: above(value, [1, 1.2, 2]) };
    return [{ lever: 'rating', where: `for the line to ${quote(ends[0])}`, tries }, ...demand];
  }
  const [lever, key, sign] =
    side === 'low' ? (['lowestVoltage', 'vMin', -1] as const) : (['highestVoltage', 'vMax', 1] as const);
  const values = [0, 1, 3, 8].map((more) => (sign * (Math.ceil(sign * value * 100) + more)) / 100);
  return [{ lever, tries: { path: ['grid', key], values } }, ...demand];
}
