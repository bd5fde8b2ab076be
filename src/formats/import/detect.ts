import { InputError } from '../../model/input-error';
import { refuseLargeFile } from '../../model/limits';
import { findFeederTables } from './feeder/find-tables';
import { isMatpower } from './feeder/matpower-tables';
import { tableNameOf } from './gtfs/tables';
import type { ImportKind } from './import-kinds';
import { readBytes, type InputFile } from '../tabular/input-file';
import { layoutOf, spelled } from './layouts';
import type { ProfileKind } from './profiles/kinds';
import { findSeriesTable, hasSeries } from './profiles/series-table';
import { airColumn } from './profiles/weather';
import { folded } from '../tabular/headers';
import { looksLikeJson } from '../tabular/json-tables';
import { openSource, readSheets, textOf } from '../tabular/read';
import type { Sheet } from '../tabular/types';
import { decodeText } from '../tabular/text';
import { hasTripRows } from './timetable/columns';
import { isTimetable } from './timetable/import-timetable';
import { listZip, startsLikeZip } from '../tabular/zip';

/** `json` is one of Busbar's own files, or a mistake. */
export type FileKind = ImportKind | 'json';

const HEAD_BYTES = 4096;
const GTFS_COLUMNS = /service.id|stop.lat|stop.sequence|route.type|agency.name|shape.pt|headway.secs/i;
/** A case that has lost its `format` is still told what it lacks. */
const OWN_JSON = /"format"\s*:\s*"busbar-|"(chargerTypes|dispatch|deadhead)"\s*:/;
const SPREADSHEET_PART = /^(xl\/workbook\.|content\.xml)/;
const WORDS: Record<ProfileKind, RegExp> = {
  prices:
    /pri[csxj]|preis|precio|preco|prezzo|hinta|tarif|day.?ahead|spot|\b(lmp|rrp)|(eur|usd|gbp|[sndc][ezko]k|[€$£]).?(per)?.?[mk]wh/,
  pv: /\bpv|solar|\bsun|photovolt|irradia|\bghi\b|\bpoa\b|ac system output|k?wp\b/,
  load: /\bload|demand|consum|verbrauch|fo?rbru[kg]|netzlast/,
};

/** By the words of the headers, or else of the remarks around the table, or else of the file's name. */
function profileKindOf(sheet: Sheet, fileName: string): ProfileKind | undefined {
  const { headers, remarks } = findSeriesTable(sheet);
  const kindsIn = (text: string) =>
    (Object.keys(WORDS) as ProfileKind[]).filter((kind) => WORDS[kind].test(folded(text).replaceAll('_', ' ')));
  return [headers.join(' '), remarks.join(' '), fileName].map(kindsIn).find((kinds) => kinds.length === 1)?.[0];
}

function hasTemperaturesAlone(sheet: Sheet): boolean {
  const { headers, layout } = findSeriesTable(sheet);
  const isSun = layout?.values?.pv?.some((value) => headers.some((header) => value.headers[0].test(spelled(header))));
  const words = folded(headers.join(' ')).replaceAll('_', ' ');
  const others = [...Object.values(WORDS), /radia|power|output|\b[km]?wh?\b/];
  return /temp/.test(words) && airColumn(headers) >= 0 && !isSun && !others.some((pattern) => pattern.test(words));
}

function kindOfSheets(sheets: Sheet[], fileName: string): ImportKind | undefined {
  if (sheets.filter(hasSeries).some(hasTemperaturesAlone)) return 'weather';
  const known = sheets.map(layoutOf).find(Boolean)?.kinds;
  if (known?.length === 1) return known[0];
  const { branches, nodes } = findFeederTables(sheets);
  if (branches.length) return 'feeder';
  if (sheets.some(hasTripRows)) return 'timetable';
  const profileKind = sheets
    .filter(hasSeries)
    .map((sheet) => profileKindOf(sheet, fileName))
    .find(Boolean);
  if (known) return profileKind ?? known[0];
  if (nodes.length && !nodes[0].table.headers.some((header) => /time|hour|date/i.test(header))) return 'feeder';
  return profileKind ?? (sheets.some(isTimetable) ? 'timetable' : undefined);
}

async function kindOfFile(file: InputFile): Promise<FileKind | undefined> {
  const head = await readBytes(file, 0, HEAD_BYTES);
  const isZip = startsLikeZip(head) || /\.zip$/i.test(file.name);
  if (isZip && !(await listZip(file)).some((entry) => SPREADSHEET_PART.test(entry.path))) return 'gtfs';
  const opening = isZip ? '' : decodeText(head);
  if (tableNameOf(file.name) && /\.txt$/i.test(file.name) && GTFS_COLUMNS.test(opening)) return 'gtfs';
  const isJson = /\.json$/i.test(file.name) || looksLikeJson(opening) || /^\s*(```\w*\s*)?\{/.test(opening);
  if (isJson && (OWN_JSON.test(opening) || !looksLikeJson(opening))) return 'json';
  refuseLargeFile(file.size);
  const source = await openSource(await readBytes(file));
  const text = textOf(source);
  if (isJson && OWN_JSON.test(text)) return 'json';
  return isMatpower(text) ? 'feeder' : kindOfSheets(readSheets(source), file.name);
}

/** What files are, by their content. Undefined for a table that could be several things. Throws an InputError. */
export async function detectKind(files: InputFile[]): Promise<FileKind | undefined> {
  if (files.length === 1) return kindOfFile(files[0]);
  if (files.filter((file) => tableNameOf(file.name)).length > 1) return 'gtfs';
  for (const file of files) if ((await kindOfFile(file).catch(() => undefined)) === 'feeder') return 'feeder';
  throw new InputError(
    "Only a GTFS feed's tables, or a feeder's, are read together. Import other files one at a time.",
  );
}
