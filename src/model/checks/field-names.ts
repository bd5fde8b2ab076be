import { caseSchema } from '../case';
import { quote, type FaultPath } from '../input-error';
import { infoOf, nodeFor, type SchemaNode } from '../schema-nodes';
import { either } from '../wording';
import { childOf, itemName } from './draft';

/** What the schema says of each field on the way to a path of a case. */
function infoAlong(path: FaultPath) {
  let node: SchemaNode | undefined = caseSchema;
  return path.map((key) => {
    const parent: SchemaNode | undefined = node && nodeFor(node);
    node = parent?.entries ? (childOf(parent.entries, key) as SchemaNode | undefined) : parent?.item;
    return node && infoOf(nodeFor(node));
  });
}

/** A field of a case: its key for the command, and its label for the page. */
export function fieldName(...path: FaultPath): string {
  const key = path.slice(path.findLastIndex((step) => typeof step === 'number') + 1).join('.');
  return either(`"${key}"`, infoAlong(path).at(-1)?.label ?? key);
}

/** `Trips, trip "4", Arrival`. */
export function placeOnPage(busCase: unknown, path: FaultPath): string {
  const infos = infoAlong(path);
  let value = busCase;
  const steps = path.map((key, depth) => {
    value = childOf(value, key);
    if (typeof key === 'number') return itemName(path[depth - 1], value) ?? `no. ${key + 1}`;
    return infos[depth]?.label ?? quote(key);
  });
  return steps.join(', ');
}
