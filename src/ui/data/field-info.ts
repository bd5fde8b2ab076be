import { caseSchema, type Case } from '../../model/case';
import { childOf } from '../../model/checks/draft';
import { USUAL_GROUPS } from '../../model/edits/set-field';
import type { FieldInfo, Range } from '../../model/fields';
import type { FaultPath } from '../../model/input-error';
import { infoOf, nodeFor, type SchemaNode } from '../../model/schema-nodes';
import { valueAt } from '../../model/paths';

export interface Field extends FieldInfo {
  type: string;
  range?: Range;
  options?: unknown[];
  /** It may be left out, and then has no default. */
  optional: boolean;
  /** Text that may not be empty. */
  required: boolean;
}

/** Bus types differ in their fields. Without the case it takes the kind with a battery, which has them all. */
function nodeAt(path: FaultPath, busCase?: Case): SchemaNode | undefined {
  let node: SchemaNode | undefined = caseSchema;
  for (const [depth, key] of path.entries()) {
    if (!node) break;
    const { entries, item, value }: SchemaNode = nodeFor(node, valueAt(busCase, path.slice(0, depth)));
    node = entries ? (childOf(entries, key) as SchemaNode | undefined) : (item ?? value);
  }
  return node;
}

const isOptional = (node?: SchemaNode) => node?.wrapped !== undefined && node.default === undefined;

/** What the case's schema says about the field at a path. */
export function fieldAt(path: FaultPath): Field {
  const node = nodeAt(path);
  const { type = 'unknown', options, pipe = [] }: Partial<SchemaNode> = node ? nodeFor(node) : {};
  const info = (node && infoOf(nodeFor(node))) ?? { label: String(path.at(-1)), description: '' };
  return {
    ...info,
    description: info.description.replaceAll('`', ''),
    type,
    options: options?.map((option) => (typeof option === 'string' ? option : option.literal)),
    optional: isOptional(node) || Object.hasOwn(USUAL_GROUPS, String(path.at(-2))),
    required: pipe.some((step) => step.type === 'non_empty'),
  };
}

const keysAt = (path: FaultPath, busCase?: Case) => {
  const node = nodeAt(path, busCase);
  return Object.keys((node && nodeFor(node, valueAt(busCase, path)).entries) ?? {});
};
const PLAIN_TYPES = ['number', 'string', 'boolean', 'picklist', 'union'];
const isPlain = (path: FaultPath) => path[0] !== 'version' && PLAIN_TYPES.includes(fieldAt(path).type);

/** The keys of a group's fields that hold one value each. */
export function plainKeysAt(path: FaultPath, busCase?: Case): string[] {
  return keysAt(path, busCase).filter((key) => isPlain([...path, key]));
}

/** The paths, from an item of a list, of all that fits a cell: a value, a list of ids, or a value of a group in it. */
export function cellPathsAt(itemPath: FaultPath): string[][] {
  if (fieldAt(itemPath).type === 'array') return [[]];
  return keysAt(itemPath).flatMap((key) => {
    const path = [...itemPath, key];
    const { type } = fieldAt(path);
    if (type === 'object') return plainKeysAt(path).map((inner) => [key, inner]);
    return isPlain(path) || (type === 'array' && fieldAt([...path, 0]).type === 'string') ? [[key]] : [];
  });
}
