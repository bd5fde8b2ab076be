// Lists the generated pages, and writes the field tables of the two format pages from the schemas.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { caseSchema } from '../src/model/case';
import { describeLimit, describeRange } from '../src/model/fields';
import { planSchema } from '../src/model/plan';
import { infoOf, type SchemaNode as Node } from '../src/model/schema-nodes';
import { layoutSections } from './layout-docs';
import { nameSections, optionSections, priceSections } from './reference-docs';

const markOf = (source: string) => `<!-- The rest of this page is written by \`npm run docs\`, from ${source}. -->`;
const SIMPLE_TYPES: Partial<Record<string, string>> = { string: 'text', boolean: 'true or false', object: 'group' };

const page = (name: string, source: string, body: () => string[] | Promise<string[]>) => ({
  path: fileURLToPath(new URL(`../docs/${name}.md`, import.meta.url)),
  mark: markOf(source),
  body,
});

export const FORMAT_PAGES = [
  page('case-format', 'the schema in src/model', () => sections(caseSchema, '')),
  page('plan-format', 'the schema in src/model', () => sections(planSchema, '')),
  page('layouts', 'src/formats/import/layouts.ts', layoutSections),
  page('command-options', 'src/cli/commands', optionSections),
  page('names', 'the examples, lessons and controls in src', nameSections),
  page('default-prices', 'src/formats/town/default-figures.ts', priceSections),
];

const unwrapped = (node: Node): Node => (node.wrapped ? unwrapped(node.wrapped) : node);
const code = (value: unknown) => `\`${JSON.stringify(value)}\``;

function typeOf(node: Node): string {
  if (node.type === 'literal') return code(node.literal);
  if (node.type === 'picklist' || node.type === 'union')
    return (node.options ?? [])
      .map((option) => code(typeof option === 'string' ? option : option.literal))
      .join(' or ');
  if (node.item)
    return `list, each ${node.item.type === 'variant' ? 'one of the groups below' : typeOf(node.item).replace(/^(group|number|whole)/, 'a $1')}`;
  if (node.value) return `group, each field a ${typeOf(node.value)}`;
  return (
    SIMPLE_TYPES[node.type] ??
    describeRange(infoOf(node)?.range ?? {})
      .replace(/^a /, '')
      .replace(' that is', ',')
  );
}

function limitOf(node: Node): string {
  const { most, limit } = infoOf(node) ?? {};
  const inner = node.item ?? node.value;
  const each = inner && limitOf(inner);
  const parts = [most && `${most.toLocaleString('en')} items`, limit && describeLimit(limit), each && `each ${each}`];
  return parts.filter(Boolean).join(', ');
}

function fieldRow(key: string, field: Node): string {
  const node = unwrapped(field);
  const hasDefault = field.default !== undefined && (field.default === null || typeof field.default !== 'object');
  const ifLeftOut = !field.wrapped ? 'required' : hasDefault ? code(field.default) : 'optional';
  const unit = infoOf(node.item ?? node)?.unit ?? '';
  return `| \`${key}\` | ${typeOf(node)} | ${unit} | ${limitOf(node)} | ${ifLeftOut} | ${infoOf(node)?.description ?? ''} |`;
}

/** A table for the group, then those of the groups inside it. */
function sections(node: Node, path: string, kind = ''): string[] {
  if (node.item) return sections(node.item, `${path}[]`);
  if (node.type === 'variant')
    return (node.options ?? []).flatMap((option) => {
      if (typeof option === 'string') return [];
      return sections(option, path, `: ${infoOf(option)?.label.toLowerCase() ?? option.entries?.kind.literal}`);
    });
  if (!node.entries) return [];
  const fields = Object.entries(node.entries);
  const table = [
    '| Field | Holds | Unit | Limit | If left out | Meaning |',
    '|---|---|---|---|---|---|',
    ...fields.map(([key, field]) => fieldRow(key, field)),
  ];
  return [
    path ? `### \`${path}\`${kind}` : '## Fields',
    table.join('\n'),
    ...fields.flatMap(([key, field]) => sections(unwrapped(field), path ? `${path}.${key}` : key)),
  ];
}

/** The page as it should be: its own opening, then the tables. */
export async function formatPage({ path, mark, body }: (typeof FORMAT_PAGES)[number]): Promise<string> {
  const [opening] = readFileSync(path, 'utf8').split(mark);
  const markdown = [opening, mark, ...(await body())].join('\n\n');
  return format(markdown, { ...(await resolveConfig(path)), filepath: path });
}
