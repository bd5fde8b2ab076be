import { childOf } from './checks/draft';
import type { FieldInfo, NumberInfo } from './fields';

/** The parts of a Valibot schema that say what it holds. */
export interface SchemaNode {
  type: string;
  entries?: Record<string, SchemaNode>;
  item?: SchemaNode;
  value?: SchemaNode;
  wrapped?: SchemaNode;
  default?: unknown;
  literal?: unknown;
  /** The field that tells a variant's options apart. */
  key?: unknown;
  options?: readonly (SchemaNode | string)[];
  pipe?: readonly { type: string; metadata?: FieldInfo & Partial<NumberInfo> & { most?: number } }[];
}

export const infoOf = ({ pipe }: SchemaNode) => pipe?.find((step) => step.metadata)?.metadata;

/** The node without its "optional". Of a variant, the option that the value is, or else its last. */
export function nodeFor(schema: SchemaNode, value?: unknown): SchemaNode {
  const node = schema.wrapped ?? schema;
  if (node.type !== 'variant') return node;
  const key = String(node.key);
  const options = (node.options ?? []).filter((option) => typeof option !== 'string');
  const isChosen = ({ entries }: SchemaNode) => entries && nodeFor(entries[key]).literal === childOf(value, key);
  return options.find(isChosen) ?? options[options.length - 1];
}
