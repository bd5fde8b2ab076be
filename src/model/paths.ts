import { childOf, isRecord } from './checks/draft';
import type { FaultPath } from './input-error';

export function valueAt(data: unknown, path: FaultPath): unknown {
  return path.reduce(childOf, data);
}

/** A copy with one value replaced, which shares everything else. Undefined removes a field. */
export function withValueAt<Data>(data: Data, [key, ...rest]: FaultPath, value: unknown): Data {
  const child = rest.length ? withValueAt(childOf(data, key), rest, value) : value;
  if (Array.isArray(data)) return data.with(Number(key), child) as Data;
  const fields = Object.entries({ ...(isRecord(data) ? data : {}), [key]: child });
  return Object.fromEntries(fields.filter(([, field]) => field !== undefined)) as Data;
}

export const pathKey = (path: FaultPath) => path.join('/');

/** A changed copy. A field that becomes undefined is left out, as it is in a file. */
export function withFields<Part extends object>(part: Part, changes: NoInfer<Partial<Part>>): Part {
  return Object.fromEntries(Object.entries({ ...part, ...changes }).filter(([, value]) => value !== undefined)) as Part;
}

/** An optional list is left out when it is empty. */
export const orNone = <Item>(items: Item[]) => (items.length ? items : undefined);
