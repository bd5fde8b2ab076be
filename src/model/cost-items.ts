import type { Case } from './case';

interface CostKind {
  /** As it stands within a sentence. */
  name: string;
  /** Its name where one of the cases at hand puts more into it. */
  nameIn?(has: (field: keyof Case) => boolean): string | false;
  /** For the plan format's page. */
  description: string;
  /** Whether the timetable all but fixes it, so that searches agree on it. */
  isSettled: boolean;
  /** Only the paper's items, which every plan file has had. */
  isRequired?: true;
}

const kinds = {
  buses: {
    name: 'buses',
    nameIn: (has) => has('spareShare') && 'buses and spares',
    description: 'The fleet, with its spares.',
    isSettled: true,
    isRequired: true,
  },
  chargers: { name: 'chargers', description: 'All chargers.', isSettled: false, isRequired: true },
  pv: { name: 'PV', description: 'All PV.', isSettled: false, isRequired: true },
  storage: { name: 'storage', description: 'All storage.', isSettled: false, isRequired: true },
  electricity: {
    name: 'electricity',
    description: 'The expected bill, less feed-in.',
    isSettled: false,
    isRequired: true,
  },
  deadhead: {
    name: 'deadheads',
    nameIn: (has) => has('routeChangeCost') && 'deadheads and route changes',
    description: 'Deadhead km × `costPerKm`, and changes of route.',
    isSettled: false,
    isRequired: true,
  },
  running: { name: 'upkeep and fuel', description: "Every km × its bus type's `costPerKm`.", isSettled: true },
  drivers: { name: 'drivers', description: 'The time away from a depot × `driverPerHour`.', isSettled: false },
  peak: {
    name: 'peak charge',
    nameIn: (has) =>
      has('gridConnection') && (has('peakPerKwMonth') ? 'peak charge and connections' : 'grid connections'),
    description: "Each site's highest import × `peakPerKwMonth`, and its grid connection.",
    isSettled: false,
  },
  carbon: { name: 'carbon', description: 'The CO₂ × `carbonPerTonne`.', isSettled: false },
} satisfies Record<string, CostKind>;

export type CostItem = keyof typeof kinds;
type Cost = Record<CostItem | 'total', number>;

/** What a plan's total is made of, in the order of the plan file. Its schema and every table of costs come from this. */
export const COST_KINDS: Record<CostItem, CostKind> = kinds;
export const COST_ITEMS = Object.keys(kinds) as CostItem[];

/** A name that is true of all that the item holds in these cases. */
export function costName(item: CostItem, ...cases: Case[]): string {
  const { name, nameIn } = COST_KINDS[item];
  return nameIn?.((field) => cases.some((busCase) => busCase[field])) || name;
}

export const costLabel = (item: CostItem, ...cases: Case[]): string =>
  costName(item, ...cases).replace(/^./, (first) => first.toUpperCase());

/** Fills in the items left out as 0, and adds them up. */
export function costOf(items: Partial<Record<CostItem, number>>): Cost {
  const cost = Object.fromEntries(COST_ITEMS.map((item) => [item, items[item] ?? 0])) as Record<CostItem, number>;
  return { ...cost, total: COST_ITEMS.reduce((total, item) => total + cost[item], 0) };
}

/** Dispatching the same duties twice moves the cost by up to about this share. */
const NOISE_SHARE = 0.0008;

/** The cost below which a plan is really cheaper than this. */
export const costToBeat = ({ total }: { total: number }): number => total - NOISE_SHARE * Math.abs(total) - 0.005;

/** Whether a saving is worth changing the plan that someone has seen. */
export const isReallyCheaper = (one: { total: number }, other: { total: number }): boolean =>
  one.total < costToBeat(other);
