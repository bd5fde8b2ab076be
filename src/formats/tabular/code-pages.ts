import { InputError, quote } from '../../model/input-error';
import { either } from '../../model/wording';
import { ImportQuestion } from '../import/import-result';
import { garbledWord, tidyText } from './text';

const CODE_PAGES = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1255',
  'windows-1256',
  'gbk',
  'big5',
  'shift_jis',
  'euc-kr',
];
const SAMPLE_BYTES = 24;

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    return tidyText(new TextDecoder(encoding).decode(bytes));
  } catch {
    throw new InputError(
      `${quote(encoding)} is not an encoding. Name one such as windows-1251${either(' with --encoding', '')}.`,
    );
  }
}

/** Asks for the code page if `bytes`, read as the Windows-1252 `text`, give a word that no Western language has. */
export function askIfGarbled(bytes: Uint8Array, text: string): void {
  const garbled = garbledWord(text);
  if (!garbled) return;
  const start = bytes.findIndex((byte) => byte > 0x7f);
  const sample = (encoding: string) =>
    /^[^\n,;\t"\ufffd]*/.exec(decodeAs(bytes.subarray(start, start + SAMPLE_BYTES), encoding))?.[0];
  throw new ImportQuestion({
    question: `The file is not in Unicode, and one name reads ${quote(garbled)}. Which encoding is it in?`,
    option: 'encoding',
    choices: CODE_PAGES.map((value) => ({ value, label: `${sample(value)} (${value})` })),
  });
}
