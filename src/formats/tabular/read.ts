import { InputError, quote } from '../../model/input-error';
import { refuseLargeFile } from '../../model/limits';
import { ask, ImportQuestion } from './question';
import { decoderFor, decodeText, tidyText, withoutCodeFence } from './text';
import { readDelimited } from './delimited';
import { columnNamed } from './headers';
import { looksLikeJson, readJsonTables } from './json-tables';
import { placeOf, UNSAVED_FORMULA, type Sheet, type TableOptions, type TableSource } from './types';
import { refuseUnreadFormat } from './unread-formats';
import { readWorkbook } from './workbook';

const startsWith = (bytes: Uint8Array, ...mark: number[]) => mark.every((byte, index) => bytes[index] === byte);

function readText(text: string): Sheet[] {
  if (looksLikeJson(withoutCodeFence(text))) return readJsonTables(withoutCodeFence(text));
  refuseUnreadFormat(text);
  if ((text.slice(0, 1000).match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 50)
    throw new InputError('The file is not a table. Save it as .csv or .xlsx.');
  return [readDelimited(text)];
}

/** Every file passes through this before it is read as a table, since a workbook cannot be unpacked in one go. */
export async function openSource(bytes: Uint8Array): Promise<TableSource> {
  refuseLargeFile(bytes.length);
  return startsWith(bytes, 0x50, 0x4b, 3, 4) ? { sheets: await readWorkbook(bytes), length: bytes.length } : bytes;
}

/** Empty for a workbook. */
export const textOf = (source: TableSource): string =>
  typeof source === 'string' ? tidyText(source) : 'sheets' in source ? '' : decodeText(source);

function readAll(source: TableSource, { encoding }: TableOptions): Sheet[] {
  refuseLargeFile(source.length);
  if (typeof source === 'string') return readText(tidyText(source));
  if ('sheets' in source) return source.sheets;
  if (startsWith(source, 0xd0, 0xcf, 0x11, 0xe0))
    throw new InputError(
      'This is an old or a password-protected Excel file. Save it as .xlsx or .csv, with no password.',
    );
  const decoder = decoderFor(source, encoding);
  return readText(decodeText(source, decoder)).map((sheet) => ({ ...sheet, isEncodingGuessed: decoder.isGuessed }));
}

/** The sheets that have something in them: at least one. */
export function readSheets(source: TableSource, options: TableOptions = {}): Sheet[] {
  const sheets = readAll(source, options).filter((sheet) => sheet.rows.length);
  if (!sheets.length) throw new InputError('The file is empty. Save it again, or choose another.');
  return sheets;
}

/** Runs `read`. Formulas with no value are the true cause of whatever it cannot read, and else were not needed. */
export function mindingFormulas<Result>(sheets: Sheet[], skipped: string[], read: () => Result): Result {
  const [place] = sheets.flatMap((sheet) => {
    const row = sheet.rows.find(({ cells }) => cells.includes(UNSAVED_FORMULA));
    return row ? placeOf({ sheet }, row) : [];
  });
  if (!place) return read();
  const cure = 'Open the workbook in a spreadsheet program and save it, so that they are worked out.';
  try {
    const result = read();
    skipped.push(`Formulas with no saved value, the first in ${place}.`);
    return result;
  } catch (error) {
    // Other questions, such as which date, have answers that work.
    if (!(error instanceof InputError) || (error instanceof ImportQuestion && error.option !== 'column')) throw error;
    throw new InputError(`The workbook has formulas with no saved value. ${cure}`, place);
  }
}

/** The one sheet that `fits`, or the first if none does, so that its faults can be named. Asks if several do. */
export function chooseSheet(sheets: Sheet[], { sheet: wanted }: TableOptions, fits: (sheet: Sheet) => boolean): Sheet {
  const namesOf = (some: Sheet[]) => some.flatMap((sheet) => sheet.name ?? []);
  if (wanted !== undefined && namesOf(sheets).length) {
    const named =
      sheets[
        columnNamed(
          sheets.map(({ name = '' }) => name),
          wanted,
        )
      ];
    return named ?? ask('sheet', `There is no sheet ${quote(wanted)}. Which should be read?`, namesOf(sheets));
  }
  const fitting = sheets.length > 1 ? sheets.filter(fits) : sheets;
  if (fitting.length > 1) ask('sheet', 'Which sheet should be read?', namesOf(fitting));
  return fitting[0] ?? sheets[0];
}
