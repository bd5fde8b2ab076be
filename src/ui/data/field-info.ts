import { caseSchema } from '../../model/case';
import { childOf } from '../../model/checks/draft';
import type { FieldInfo, Range } from '../../model/fields';
import type { FaultPath } from '../../model/input-error';
import { nodeFor, type SchemaNode } from '../../model/schema-nodes';

export interface Field extends FieldInfo {
  type: string;
  range?: Range;
  options?: string[];
  /** It may be left out, and then has no default. */
  optional: boolean;
  /** Text that may not be empty. */
  required: boolean;
}

/** Of the bus types, which differ in their fields, it takes the one with a battery: that has them all. */
function nodeAt(path: FaultPath): SchemaNode | undefined {
  let node: SchemaNode | undefined = caseSchema;
  for (const key of path) {
    if (!node) break;
    const { entries, item, value }: SchemaNode = nodeFor(node);
    node = entries ? (childOf(entries, key) as SchemaNode | undefined) : (item ?? value);
  }
  return node;
}

/** What the case's schema says about the field at a path. */
export function fieldAt(path: FaultPath): Field {
  const node = nodeAt(path);
  const { type = 'unknown', options, pipe = [] }: Partial<SchemaNode> = node ? nodeFor(node) : {};
  const info = pipe.find((step) => step.metadata)?.metadata ?? { label: String(path.at(-1)), description: '' };
  return {
    ...info,
    description: info.description.replaceAll('`', ''),
    type,
    options: options?.map(String),
    optional: node?.wrapped !== undefined && node.default === undefined,
    required: pipe.some((step) => step.type === 'non_empty'),
  };
}

/** The keys of a group's fields that hold one value each. */
export function plainKeysAt(path: FaultPath): string[] {
  const node = nodeAt(path);
  const isPlain = (key: string) => ['number', 'string', 'boolean', 'picklist'].includes(fieldAt([...path, key]).type);
  return Object.keys((node && nodeFor(node).entries) ?? {}).filter(isPlain);
}
