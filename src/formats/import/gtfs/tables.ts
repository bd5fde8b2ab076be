import { sum } from 'd3-array';
import { InputError, quoteSome } from '../../../model/input-error';
import { LIMITS, refuseLargeFile } from '../../../model/limits';
import { readBytes, readChunks, type InputFile } from '../../tabular/input-file';
import { listZip, startsLikeZip, type ZipEntry as Member } from '../../tabular/zip';

const REQUIRED = ['routes', 'trips', 'stops', 'stop_times'] as const;
const TABLE_NAMES = [
  ...REQUIRED,
  'agency',
  'calendar',
  'calendar_dates',
  'feed_info',
  'frequencies',
  'shapes',
  'transfers',
] as const;
export type TableName = (typeof TABLE_NAMES)[number];

export interface Table {
  /** As the feed spells it, for messages. */
  fileName: string;
  /** Set once it has proved not to be Unicode, so that its code page is a guess. */
  isCodePageGuessed?: boolean;
  /** The code page that the user has named for tables that are not Unicode. */
  encoding?: string;
  /** Whether people are shown its text, so that a wrong code page matters. */
  hasNames: boolean;
  chunks(showsProgress?: boolean): AsyncIterable<Uint8Array>;
}
export type Tables = Record<(typeof REQUIRED)[number], Table> & Partial<Record<TableName, Table>>;

export interface Progress {
  label: string;
  doneShare: number;
}

/** Checking a zip takes about this share of the time that reading it takes. */
const CHECK_SHARE = 0.15;

const fileNameOf = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/** Also knows the names that Windows and spreadsheets give, such as "Stops.csv" and "stops (1).txt". */
export function tableNameOf(path: string): TableName | undefined {
  if (path.includes('__MACOSX/')) return undefined;
  const stem = /^(\w+)(?: \(\d+\))?(?:\.(?:txt|csv|tsv))+$/.exec(fileNameOf(path).toLowerCase())?.[1];
  return TABLE_NAMES.find((name) => name === stem);
}

/** The members of the one folder that holds a feed. */
function feedMembers(members: Member[]): Map<TableName, Member> {
  const folders = new Map<string, Map<TableName, Member>>();
  // The standard's own extension comes last, so that it replaces a spreadsheet's copy.
  for (const member of members.toSorted((a, b) => Number(/txt$/i.test(a.path)) - Number(/txt$/i.test(b.path)))) {
    const [name, folder] = [tableNameOf(member.path), member.path.slice(0, member.path.lastIndexOf('/') + 1)];
    if (name) folders.set(folder, (folders.get(folder) ?? new Map<TableName, Member>()).set(name, member));
  }
  const whole = [...folders].filter(([, tables]) => REQUIRED.every((name) => tables.has(name)));
  const innerZips = members.map((member) => member.path).filter((path) => /(^|\/)[^./][^/]*\.zip$/i.test(path));
  if (whole.length > 1 && !whole.some(([folder]) => !folder))
    throw new InputError(`There are several feeds, in ${quoteSome(whole.map(([folder]) => folder))}. Use one of them.`);
  if (!whole.length && innerZips.length)
    throw new InputError(`It holds other zips: ${quoteSome(innerZips)}. Unpack it, and use the one with the buses.`);
  const fullest = [...folders.values()].sort((a, b) => b.size - a.size)[0];
  const tables = (whole.find(([folder]) => !folder) ?? whole[0])?.[1] ?? fullest ?? new Map<TableName, Member>();
  const missing = REQUIRED.filter((name) => !tables.has(name)).map((name) => `${name}.txt`);
  if (!tables.has('calendar') && !tables.has('calendar_dates')) missing.push('calendar.txt or calendar_dates.txt');
  if (missing.length)
    throw new InputError(
      `This is not a whole GTFS feed: it lacks ${missing.join(', ')}. Use the feed's zip, or all its files together.`,
    );
  return tables;
}

/** Opens a feed's zip, or its loose files. Progress is reported as the tables are read. */
export async function openTables(
  files: InputFile[],
  onProgress: (progress: Progress) => void,
  encoding?: string,
): Promise<Tables> {
  const [first] = files;
  const isZip = files.length === 1 && (/\.zip$/i.test(first.name) || startsLikeZip(await readBytes(first, 0, 4)));
  const entries = isZip ? await listZip(first) : [];
  const members = feedMembers(
    isZip ? entries : files.map((file) => ({ path: file.name, size: file.size, chunks: () => readChunks(file) })),
  );
  const feedBytes = sum(members.values(), ({ size }) => size);
  refuseLargeFile(feedBytes, LIMITS.unzippedBytes);

  let doneShare = 0;
  const advance = (label: string, share: number) => onProgress({ label, doneShare: (doneShare += share || 0) });
  const zipBytes = sum(entries, ({ size }) => size);
  // Damage and false sizes are found before the slower reading starts.
  for (const entry of entries)
    for await (const { length } of entry.chunks()) advance('Checking the zip', (CHECK_SHARE * length) / zipBytes);
  const sharePerByte = (1 - doneShare) / feedBytes;

  const tableOf = (name: TableName, member: Member): Table => ({
    encoding,
    hasNames: name === 'stops' || name === 'routes',
    fileName: fileNameOf(member.path),
    async *chunks(showsProgress) {
      for await (const chunk of member.chunks()) {
        if (showsProgress) advance(`Reading ${fileNameOf(member.path)}`, chunk.length * sharePerByte);
        yield chunk;
      }
    },
  });
  return Object.fromEntries([...members].map(([name, member]) => [name, tableOf(name, member)])) as Tables;
}
