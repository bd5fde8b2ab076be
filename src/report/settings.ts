import { DEFAULT_METER_MINUTES } from '../analysis/peaks';
import { total } from '../analysis/series';
import { formatKw, formatMoney } from '../figures/format';
import { describeRouteGroups } from '../figures/names';
import { auxiliaryKwAt, DEFAULT_BUS_TYPE_ID, DEFAULT_CELSIUS } from '../model/bus-types';
import { caseSchema, type Case } from '../model/case';
import { childOf } from '../model/checks/draft';
import { infoOf, nodeFor, type SchemaNode } from '../model/schema-nodes';

/** An input is written in full, not rounded as a result would be. */
export const exactly = (value: number, unit = '') =>
  `${value.toLocaleString('en', { maximumSignificantDigits: 7 })}${unit === '%' || !unit ? unit : `\u00a0${unit}`}`;

export function exactMoney(value: number, currency: string): string {
  return formatMoney(value, currency, Math.abs(value - Math.round(value)) < 0.005 ? 0 : 2);
}

type Setting = [label: string, value: string];
type AnyBus = Case['bus'] | NonNullable<Case['moreBusTypes']>[number];

const WORDS: Partial<Record<string, string>> = { true: 'yes', false: 'no', ac: 'AC', through: 'through trips' };

function written(value: unknown, unit = '', currency: string): string {
  if (typeof value !== 'number') return WORDS[String(value)] ?? String(value);
  if (unit.startsWith('share')) return exactly(value * 100, '%');
  if (unit.startsWith('money')) return exactMoney(value, currency) + unit.slice('money'.length);
  return exactly(value, unit === 'factor' ? '' : unit);
}

/** Every number, switch and choice that a group has, by the schema, so that a new field is never left out. */
function fieldsOf(schema: SchemaNode, group: unknown, currency: string): Setting[] {
  return Object.entries(nodeFor(schema, group).entries ?? {}).flatMap(([key, entry]): Setting[] => {
    const [node, value] = [nodeFor(entry), childOf(group, key)];
    const info = infoOf(node);
    const isSetting = ['number', 'boolean', 'picklist', 'union'].includes(node.type);
    return info && isSetting && value !== undefined ? [[info.label, written(value, info.unit, currency)]] : [];
  });
}

/** A setting that a case may leave out. */
const ifGiven = (label: string, value: string | number | undefined): Setting[] =>
  value ? [[label, typeof value === 'number' ? exactly(value) : value]] : [];

function describeAuxiliary(bus: AnyBus, { days, celsius = DEFAULT_CELSIUS }: Case): string | undefined {
  if (bus.fuel || !bus.auxiliary) return undefined;
  const kw = (days ?? [{ celsius }]).map((day) => auxiliaryKwAt(bus.auxiliary, day.celsius ?? celsius));
  const [least, most] = [Math.min(...kw), Math.max(...kw)];
  return least === most ? exactly(most, 'kW') : `${formatKw(least)} to ${formatKw(most)}`;
}

/** The case's single values, as [label, value] under their headings. */
export function settings(busCase: Case): Record<string, Setting[]> {
  const { bus, moreBusTypes = [], deadhead, grid, days, currency, peakPerKwMonth } = busCase;
  const { entries } = caseSchema;
  const part = (key: keyof Case) => fieldsOf(entries[key], busCase[key], currency);
  const busSettings = (type: AnyBus, index: number): [string, Setting[]] => [
    moreBusTypes.length ? `Bus: ${type.id ?? DEFAULT_BUS_TYPE_ID}` : 'Bus',
    [
      ...fieldsOf(index ? entries.moreBusTypes.wrapped.item : entries.bus, type, currency),
      ...ifGiven('Auxiliary power', describeAuxiliary(type, busCase)),
    ],
  ];
  const inForce = {
    ...busCase,
    meterMinutes: peakPerKwMonth === undefined ? undefined : (busCase.meterMinutes ?? DEFAULT_METER_MINUTES),
    // The table of day types gives each one's own.
    celsius: days ? undefined : busCase.celsius,
  };
  return {
    ...Object.fromEntries([bus, ...moreBusTypes].map(busSettings)),
    General: [...fieldsOf(caseSchema, inForce, currency), ...part('gridConnection')],
    Operation: [
      ...ifGiven('Fleet, pinned', busCase.fixed?.buses),
      ...part('rules'),
      ...ifGiven('Route groups', describeRouteGroups(busCase)),
    ],
    Deadheads: [...part('deadhead'), ...ifGiven('Listed deadheads', deadhead.table?.length)],
    Storage: part('storage'),
    PV: part('pv'),
    Feeder: [
      ['Nodes', exactly(grid.nodes.length)],
      ['Other demand', formatKw(total(grid.nodes, (node) => node.kw))],
      ...part('grid'),
      ...ifGiven('Lines with a rating', grid.lines.filter((line) => line.maxKva !== undefined).length),
    ],
  };
}
