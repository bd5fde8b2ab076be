import { InputError, quote, quoteSome } from '../../model/input-error';
import { findFeederTables } from './feeder/find-tables';
import { isMatpower } from './feeder/matpower-tables';
import { tableNameOf } from './gtfs/tables';
import { openSource, readSheets } from '../tabular/read';
import type { Sheet, TableSource } from '../tabular/types';
import { decodeText } from '../tabular/text';

type NamedBytes = { name: string; bytes: Uint8Array };
type NamedSource = { name: string; source: TableSource };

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

/** Opens files as tables. Of several, which can only be a feeder's, it warns of each that gives the feeder nothing. */
export async function openTableFiles(files: NamedBytes[]): Promise<{ read: NamedSource[]; warnings: string[] }> {
  if (files.length === 1)
    return { read: [{ name: files[0].name, source: await openSource(files[0].bytes) }], warnings: [] };
  const whole = files.find(({ bytes }) => isMatpower(decodeText(bytes)));
  if (whole) {
    const others = files.filter((file) => file !== whole).map(({ name }) => name);
    return { ...(await openTableFiles([whole])), warnings: notUsed(others, `${quote(whole.name)} is a whole feeder`) };
  }

  const [warnings, sheets, read]: [string[], Sheet[], NamedSource[]] = [[], [], []];
  for (const { name, bytes } of files)
    try {
      const source = await openSource(bytes);
      sheets.push(...readSheets(source).map((sheet) => ({ ...sheet, fileName: name })));
      read.push({ name, source });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A table with figures in it may be the feeder's loads.
      if (/\.(csv|tsv|xlsx?)$/i.test(name) && /\d/.test(decodeText(bytes))) throw new InputError(error.message, name);
      warnings.push(`${quote(name)} is not used. ${error.message}`);
    }
  const { branches, nodes } = findFeederTables(sheets);
  const used = new Set([...branches, ...nodes].map(({ table }) => table.sheet.fileName));
  const others = read.flatMap(({ name }) => (used.has(name) ? [] : name));
  return { read, warnings: [...warnings, ...notUsed(others, "only a feeder's tables of nodes and lines are read")] };
}
