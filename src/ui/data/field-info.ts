import { caseSchema } from '../../model/case';
import { childOf } from '../../model/checks/draft';
import type { FieldInfo, Range } from '../../model/fields';
import type { FaultPath } from '../../model/input-error';

/** The parts of a Valibot schema that a form is made from. */
interface SchemaNode {
  type: string;
  entries?: Record<string, SchemaNode>;
  item?: SchemaNode;
  value?: SchemaNode;
  wrapped?: SchemaNode;
  default?: unknown;
  options?: string[];
  pipe?: { type: string; metadata?: FieldInfo & { range?: Range } }[];
}

export interface Field extends FieldInfo {
  type: string;
  range?: Range;
  options?: string[];
  /** It may be left out, and then has no default. */
  optional: boolean;
  /** Text that may not be empty. */
  required: boolean;
}

function nodeAt(path: FaultPath): SchemaNode | undefined {
  let node = caseSchema as unknown as SchemaNode | undefined;
  for (const key of path) {
    const { entries, item, value } = node?.wrapped ?? node ?? {};
    node = entries ? (childOf(entries, key) as SchemaNode | undefined) : (item ?? value);
  }
  return node;
}

/** What the case's schema says about the field at a path. */
export function fieldAt(path: FaultPath): Field {
  const node = nodeAt(path);
  const { type = 'unknown', options, pipe = [] } = node?.wrapped ?? node ?? {};
  const info = pipe.find((step) => step.metadata)?.metadata ?? { label: String(path.at(-1)), description: '' };
  return {
    ...info,
    description: info.description.replaceAll('`', ''),
    type,
    options,
    optional: node?.wrapped !== undefined && node.default === undefined,
    required: pipe.some((step) => step.type === 'non_empty'),
  };
}

/** The keys of a group's fields that hold one value each. */
export function plainKeysAt(path: FaultPath): string[] {
  const node = nodeAt(path);
  const isPlain = (key: string) => ['number', 'string', 'boolean', 'picklist'].includes(fieldAt([...path, key]).type);
  return Object.keys((node?.wrapped ?? node)?.entries ?? {}).filter(isPlain);
}
