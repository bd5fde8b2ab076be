import { distance } from 'fastest-levenshtein';
import { quote, worded, type Fault, type FaultPath } from '../input-error';

/** A file with every ill-formed value blanked, so that the rest can still be checked. */
export type Draft<Value> = Value extends (infer Item)[]
  ? (Draft<Item> | undefined)[]
  : Value extends object
    ? { [Key in keyof Value]?: Draft<Value[Key]> }
    : Value;

export type Report = (path: FaultPath, message: string) => void;

const NAMED_ITEMS = new Map<unknown, [noun: string, key: string]>([
  ['trips', ['trip', 'id']],
  ['stops', ['stop', 'id']],
  ['sites', ['site', 'stop']],
  ['scenarios', ['scenario', 'name']],
  ['days', ['day type', 'id']],
  ['moreDays', ['day type', 'day']],
  ['nodes', ['node', 'id']],
  ['chargerTypes', ['charger type', 'id']],
  ['moreBusTypes', ['bus type', 'id']],
  ['chargers', ['charger', 'id']],
  ['buses', ['bus', 'id']],
]);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function childOf(value: unknown, key: string | number): unknown {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;
}

/** `trip "4"`, for an item of a list whose items have ids. */
export function itemName(listKey: unknown, item: unknown): string | undefined {
  const naming = NAMED_ITEMS.get(listKey);
  const id = naming && childOf(item, naming[1]);
  return naming && typeof id === 'string' ? `${naming[0]} ${quote(id)}` : undefined;
}

/** A fault whose place gives the path, and the id of the item that it is in. */
export function faultAt(data: unknown, path: FaultPath, message: string): Fault {
  let [place, item, value] = ['', '', data];
  path.forEach((key, depth) => {
    place += typeof key === 'number' ? `[${key}]` : /^\w+$/.test(key) ? `${depth ? '.' : ''}${key}` : `[${quote(key)}]`;
    value = childOf(value, key);
    const name = itemName(path[depth - 1], value);
    if (name) item = ` (${name})`;
  });
  return worded({ path, place: place + item, message });
}

const plain = (text: string) => text.toLowerCase().replace(/[\s_-]/g, '');

/** Whether one text is likely a slip for the other. Short words must match but for letter case and spacing. */
export function isNearMiss(written: string, meant: string): boolean {
  const allowed = meant.length >= 9 ? 2 : meant.length >= 5 ? 1 : 0;
  return Math.abs(written.length - meant.length) <= 4 && distance(plain(written), plain(meant)) <= allowed;
}

/** The items that are well-formed, each with its index. */
export function itemsOf<Item>(list: (Item | undefined)[] | undefined): [Item, number][] {
  return (list ?? []).flatMap((item, index): [Item, number][] => (item === undefined ? [] : [[item, index]]));
}
