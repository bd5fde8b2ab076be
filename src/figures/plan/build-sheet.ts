import { fleetByType, runningBuses } from '../../analysis/fleet';
import { builtSites, pvLandSquareMetres } from '../../analysis/investments';
import { total } from '../../analysis/series';
import { fleetSize, spareBuses } from '../../analysis/summary';
import type { Case } from '../../model/case';
import type { Plan } from '../../model/plan';
import { formatCount, formatKw, formatKwh, formatList, formatQuantity } from '../format';
import type { Sheet } from '../kit/sheet';
import { sentences, siteLetter } from '../names';
import { describeChargers } from '../site-marks';

const unlessZero = (format: (value: number) => string, blank: string) => (value: number) =>
  value ? format(value) : blank;

/** What a count of buses does not say. */
export function fleetNote(busCase: Case, plan: Plan): string {
  const byType = fleetByType(busCase, plan);
  const spares = Number(spareBuses(busCase, plan).toFixed(2));
  const idle = fleetSize(busCase, plan) - runningBuses(busCase, plan);
  return sentences(
    byType.length > 1 && `The buses by type: ${formatList(byType.map(({ type, count }) => `${count} × ${type.id}`))}.`,
    spares > 0 && `Spares add ${spares} ${spares === 1 ? 'bus' : 'buses'} to the cost, and run no trips.`,
    idle > 0 && `${formatCount(idle, 'pinned bus is', 'pinned buses are')} paid for and never used.`,
  );
}

/** The paper's Tables 1 and 2, with the land that the PV takes. */
export function buildSheet(busCase: Case, plan: Plan): Sheet {
  const sites = builtSites(busCase, plan);
  const [pvKw, storageKwh] = [total(sites, (built) => built.pvKw), total(sites, (built) => built.storageKwh)];
  const fleet = fleetSize(busCase, plan);
  const things = [
    formatCount(fleet, 'bus', 'buses'),
    formatCount(plan.chargers.length, 'charger'),
    ...(pvKw ? [`${formatKw(pvKw)} of PV`] : []),
    ...(storageKwh ? [`${formatKwh(storageKwh)} of storage`] : []),
  ];
  return {
    name: 'what-to-build',
    title: `What to build: ${formatList(things)}`,
    note: sentences(
      fleetNote(busCase, plan),
      pvKw > 0 && 'Under each PV size is the land that it takes, at 160\u00a0W a square metre.',
    ),
    columns: [
      { label: 'Site' },
      { label: 'Node', under: true },
      { label: 'Chargers' },
      { label: 'PV', unit: 'kW', format: unlessZero(formatKw, '–') },
      { label: 'Land', unit: 'm²', under: true, format: unlessZero((area) => formatQuantity(area, 'm²'), '') },
      { label: 'Storage', unit: 'kWh', format: unlessZero(formatKwh, '–') },
    ],
    rows: sites.map((built, index) => ({
      badge: { letter: siteLetter(index), isDepot: built.isDepot },
      selection: { kind: 'site', id: built.site.stop },
      cells: [
        built.name,
        `Node ${built.site.node}`,
        describeChargers(built) || '–',
        built.pvKw,
        pvLandSquareMetres(built.pvKw),
        built.storageKwh,
      ],
    })),
    total: { cells: ['Total', '', String(plan.chargers.length), pvKw, pvLandSquareMetres(pvKw), storageKwh] },
  };
}
