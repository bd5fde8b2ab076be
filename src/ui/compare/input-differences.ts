import { stopNamer } from '../../analysis/investments';
import { total } from '../../analysis/series';
import { inputSheet, type Difference, type Run } from '../../figures/compare/sheets';
import type { Case } from '../../model/case';
import type { FaultPath } from '../../model/input-error';
import { isSameData } from '../../model/same-case';
import { codecAt } from '../data/codecs';
import { cellPathsAt, fieldAt, plainKeysAt } from '../data/field-info';
import { itemsIn } from '../data/lists';
import { valueAt } from '../../model/paths';
import { formatCount, formatKw, formatKwh, formatNumber } from '../../figures/format';
import { describeRouteGroups } from '../../figures/names';
import { unitText } from '../../figures/units';

const GROUPS = [[], ['bus'], ['rules'], ['gridConnection'], ['pv'], ['storage'], ['deadhead'], ['grid'], ['fixed']];
/** Each list with the fields that name an item. */
const LISTS: [path: string[], nameKeys: string[]][] = [
  [['moreBusTypes'], ['id']],
  [['chargerTypes'], ['id']],
  [['sites'], ['stop']],
  [['trips'], ['id']],
  [['stops'], ['id']],
  [['grid', 'nodes'], ['id']],
  [
    ['grid', 'lines'],
    ['from', 'to'],
  ],
  [
    ['deadhead', 'table'],
    ['from', 'to'],
  ],
  [['scenarios'], ['name']],
  [['days'], ['id']],
];
/** A list with more differences than this is summed up in one row. */
const MOST_ROWS_A_LIST = 8;
const ABSENT = '–';

const differ = (values: unknown[]) => values.some((value) => !isSameData(value, values[0]));

function written(busCase: Case, path: FaultPath, value: unknown): string {
  if (value === undefined) return ABSENT;
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  const codec = codecAt(busCase, path);
  const text = codec.show(value).replace(/^\d{5,}/, (whole) => formatNumber(Number(whole), 0));
  return codec.unit ? `${text}${codec.unit === '%' ? '' : ' '}${codec.unit}` : text;
}

function groupRows(cases: Case[], group: string[]): Difference[] {
  const keys = plainKeysAt(group).filter((key) => key !== 'name' && key !== 'description');
  return keys.flatMap((key) => {
    const path = [...group, key];
    const values = cases.map((busCase) => valueAt(busCase, path));
    if (!differ(values)) return [];
    const [{ label }, prefix] = [fieldAt(path), fieldAt(group).label];
    return {
      label: !group.length || label.startsWith(prefix) ? label : `${prefix}: ${label}`,
      values: cases.map((busCase, index) => written(busCase, path, values[index])),
    };
  });
}

function listRows(cases: Case[], path: string[], nameKeys: string[]): Difference[] {
  const itemPath = [...path, 0];
  const cells = cellPathsAt(itemPath);
  const nameOf = (item: unknown) => nameKeys.map((key) => valueAt(item, [key])).join(' to ');
  const byName = cases.map((busCase) => new Map(itemsIn(busCase, { path }).map((item) => [nameOf(item), item])));
  const plain = (item: unknown) => item && cells.map((cell) => valueAt(item, cell));
  const names = [...new Set(byName.flatMap((items) => [...items.keys()]))];
  const changed = names.filter((name) => differ(byName.map((items) => plain(items.get(name)))));

  const rows = changed.slice(0, MOST_ROWS_A_LIST + 1).flatMap((name) => {
    const items = byName.map((all) => all.get(name));
    const label = `${path[0] === 'moreBusTypes' ? 'Bus type' : fieldAt(itemPath).label} ${nameKeys[0] === 'stop' ? stopNamer(cases[0])(name) : name}`;
    if (items.includes(undefined)) return { label, values: items.map((item) => (item ? 'there' : ABSENT)) };
    return cells
      .filter((cell) => differ(items.map((item) => valueAt(item, cell))))
      .map((cell) => ({
        label: `${label}: ${fieldAt([...itemPath, ...cell]).label}`,
        values: cases.map((busCase, index) => written(busCase, [...itemPath, ...cell], valueAt(items[index], cell))),
      }));
  });
  if (rows.length <= MOST_ROWS_A_LIST) return rows;
  const values = byName.map((items) => {
    const unlike = changed.filter((name) => !isSameData(plain(items.get(name)), plain(byName[0].get(name))));
    return formatNumber(items.size, 0) + (unlike.length ? `, with ${formatCount(unlike.length, 'difference')}` : '');
  });
  return [{ label: fieldAt(path).label, values }];
}

/** Whether scenarios' profiles agree through the day, however finely each splits it. */
function isSameShape(one: number[][], other: number[][]): boolean {
  const liesOn = (profile: number[], rival: number[]) =>
    profile.every((value, at) => Math.abs(value - rival[Math.floor((at * rival.length) / profile.length)]) < 5e-4);
  return one.length === other.length && one.every((day, at) => liesOn(day, other[at]) && liesOn(other[at], day));
}

function profileRows(cases: Case[]): Difference[] {
  return (['pv', 'price', 'load'] as const).flatMap((key) => {
    const profiles = cases.map(({ scenarios }) => scenarios.map((scenario) => scenario[key]));
    if (!differ(profiles)) return [];
    const means = cases.map(({ scenarios, currency }) => {
      const mean = total(scenarios, (day) => (day.probability * total(day[key], Number)) / day[key].length);
      const unit = unitText(fieldAt(['scenarios', 0, key, 0]).unit, currency);
      return `${formatNumber(mean, key === 'price' ? 1 : 3)} ${unit}`.trim();
    });
    const isReshaped = (index: number) => means[index] === means[0] && !isSameShape(profiles[0], profiles[index]);
    return {
      label: `${fieldAt(['scenarios', 0, key]).label}, mean`,
      values: means.map((mean, index) => (isReshaped(index) ? 'the same mean, in another shape' : mean)),
    };
  });
}

function curveRows(cases: Case[]): Difference[] {
  const describe = ({ auxiliary = [] }: Pick<Case['bus'], 'auxiliary'> = {}) =>
    auxiliary.map(({ celsius, kw }) => `${kw} kW at ${celsius} °C`).join(', ') || ABSENT;
  const others = cases.map(({ moreBusTypes = [] }) => moreBusTypes.flatMap((type) => (type.fuel ? [] : type)));
  const inAll = others[0].filter(({ id }) => others.every((types) => types.some((type) => type.id === id)));
  return [
    { label: 'Bus: Auxiliary power', values: cases.map(({ bus }) => describe(bus)) },
    ...inAll.map(({ id }) => ({
      label: `Bus type ${id}: Auxiliary power`,
      values: others.map((types) => describe(types.find((type) => type.id === id))),
    })),
  ];
}

function placeRows(cases: Case[]): Difference[] {
  const depots = cases.map((busCase) => busCase.depots.map(stopNamer(busCase)).sort().join(', '));
  const pinned = new Map(
    cases.flatMap((busCase) => (busCase.fixed?.sites ?? []).map(({ stop }) => [stop, stopNamer(busCase)(stop)])),
  );
  const pins = [...pinned].map(([stop, name]) => ({
    label: `Pinned at ${name}`,
    values: cases.map(({ fixed }) => {
      const { chargers, pvKw, storageKwh } = fixed?.sites?.find((pin) => pin.stop === stop) ?? {};
      const counts = Object.entries(chargers ?? {}).flatMap(([type, count]) => (count ? `${count} × ${type}` : []));
      const parts = [
        chargers && (counts.join(', ') || 'no chargers'),
        pvKw !== undefined && (pvKw ? `${formatKw(pvKw)} PV` : 'no PV'),
        storageKwh !== undefined && (storageKwh ? `${formatKwh(storageKwh)} storage` : 'no storage'),
      ];
      return parts.filter(Boolean).join(', ') || ABSENT;
    }),
  }));
  const changedPins = pins.filter(({ values }) => differ(values));
  // A switch pins the same at every site, which one row says better than many.
  const isUniform = changedPins.length > 2 && !differ(changedPins.map(({ values }) => values));
  return [
    ...(differ(depots) ? [{ label: 'Depots', values: depots }] : []),
    ...(isUniform ? [{ ...changedPins[0], label: `Pinned at ${changedPins.length} sites` }] : changedPins),
  ];
}

/** Every input on which the cases do not all agree. Names, descriptions and digits too small to show aside. */
export function inputDifferences(cases: Case[]): Difference[] {
  return [
    ...GROUPS.flatMap((group) => groupRows(cases, group)),
    { label: 'Route groups', values: cases.map((busCase) => describeRouteGroups(busCase) ?? ABSENT) },
    ...curveRows(cases),
    ...profileRows(cases),
    ...placeRows(cases),
    ...LISTS.flatMap(([path, nameKeys]) => listRows(cases, path, nameKeys)),
  ].filter(({ values }) => differ(values));
}

export const comparedInputs = (runs: Run[]) => inputSheet(runs, inputDifferences(runs.map((run) => run.busCase)));
