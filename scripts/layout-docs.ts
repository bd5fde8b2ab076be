// Writes the tables of docs/layouts.md from those that the importers use.
import { IMPORT_KINDS } from '../src/formats/import/import-kinds';
import { LAYOUTS, type Layout } from '../src/formats/import/layouts';
import { UNREAD_FORMATS } from '../src/formats/tabular/unread-formats';

export const table = (header: string[], rows: string[][]) =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function clockOf({ zone = 'as the file says' }: Layout): string {
  return typeof zone === 'object' ? `from ${zone.words}` : zone === 'standard' ? 'local, with no summer time' : zone;
}

function seriesRow(layout: Layout): string[] {
  const units = new Set(Object.values(layout.values ?? {}).flatMap((columns) => columns.map(({ unit }) => unit)));
  return [
    layout.name,
    layout.files,
    layout.kinds.map((kind) => IMPORT_KINDS[kind]).join(', '),
    clockOf(layout),
    layout.timesEnd ? 'end' : 'start',
    [...units].join(', ') || 'as the file says',
    String(layout.missing ?? ''),
  ];
}

export const layoutSections = (): string[] => [
  '## Prices, sun and demand',
  table(
    ['Layout', 'Files', 'Gives', 'Clock', 'A time marks', 'Unit', 'Missing'],
    LAYOUTS.filter(({ tables }) => !tables).map(seriesRow),
  ),
  '## Feeders',
  table(
    ['Layout', 'Files', 'Tables that are read'],
    LAYOUTS.flatMap(({ name, files, tables }) =>
      tables
        ? [
            [
              name,
              files,
              Object.keys(tables)
                .map((key) => `\`${key}\``)
                .join(', '),
            ],
          ]
        : [],
    ),
  ),
  '## Recognised, but not read',
  table(
    ['Format', 'What to do'],
    UNREAD_FORMATS.map(({ name, cure }) => [name, cure.replaceAll('_', '\\_')]),
  ),
];
