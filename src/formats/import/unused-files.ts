import { InputError, quote, quoteSome } from '../../model/input-error';
import { findFeederTables } from './feeder/find-tables';
import { isMatpower } from './feeder/matpower-tables';
import { tableNameOf } from './gtfs/tables';
import { ImportQuestion } from './import-result';
import { readSheets } from '../tabular/read';
import type { Sheet } from '../tabular/types';
import { decodeText } from '../tabular/text';

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

function notUsed(names: string[], reason: string): string[] {
  const [is, them] = names.length > 1 ? ['are', 'each'] : ['is', 'it'];
  if (!names.length) return [];
  return [
    `${quoteSome(names, names.length)} ${is} not used: ${reason}. To use something else, import ${them} by itself.`,
  ];
}

/** Warns of the files that came with a feed's loose tables, and are none of them. */
export function unusedWithFeed(names: string[]): string[] {
  const others = names.length > 1 ? names.filter((name) => !tableNameOf(name)) : [];
  return notUsed(others, 'only the tables of a GTFS feed that give its trips are read');
}

/** Of the files that came together as a feeder: those to read, and a warning of each that gives it nothing. */
export function sortFeederFiles(files: NamedBytes[]): { read: NamedBytes[]; warnings: string[] } {
  if (files.length === 1) return { read: files, warnings: [] };
  const whole = files.find(({ bytes }) => isMatpower(decodeText(bytes)));
  if (whole) {
    const others = files.filter((file) => file !== whole).map(({ name }) => name);
    return { read: [whole], warnings: notUsed(others, `${quote(whole.name)} is a whole feeder`) };
  }

  const warnings: string[] = [];
  const sheets: Sheet[] = [];
  const read: NamedBytes[] = [];
  const looked: string[] = [];
  for (const file of files)
    try {
      sheets.push(...readSheets(file.bytes).map((sheet) => ({ ...sheet, fileName: file.name })));
      read.push(file);
      looked.push(file.name);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The import will ask it too, and take the answer.
      if (error instanceof ImportQuestion) read.push(file);
      else warnings.push(`${quote(file.name)} is not used. ${error.message}`);
    }
  const { branches, nodes } = findFeederTables(sheets);
  const used = new Set([...branches, ...nodes].map(({ table }) => table.sheet.fileName));
  const others = looked.filter((name) => !used.has(name));
  return { read, warnings: [...warnings, ...notUsed(others, "only a feeder's tables of nodes and lines are read")] };
}
