import iconv from 'iconv-lite';
import { chardet } from 'jschardet';
import { InputError, quote } from '../../model/input-error';
import { LIMITS } from '../../model/limits';
import { flagAside } from '../../model/wording';
import { ask } from './question';

export const WESTERN = 'windows-1252';
/** A detector that may choose among all code pages takes short Western files for Arabic or Chinese. */
const DETECTION = {
  includeEncodings: ['ascii', 'utf-8', 'utf-16-le', 'utf-16-be', 'utf-32', WESTERN],
  maxBytes: LIMITS.zipBytes,
};
const OFFERED = [1252, 1250, 1251, 1253, 1255, 1256]
  .map((number) => `windows-${number}`)
  .concat('gbk', 'big5', 'shift_jis', 'euc-kr', 'utf-8');
const SHOWN_BYTES = 24;

/** As the detector names it. `codePage` is the user's word on a file that is not Unicode. */
export function encodingOf(bytes: Uint8Array, codePage?: string): string {
  if (codePage && !iconv.encodingExists(codePage))
    throw new InputError(
      `${quote(codePage)} is not an encoding. Name one such as windows-1251${flagAside('--encoding')}.`,
    );
  const found = chardet.detect(bytes, DETECTION).encoding?.toLowerCase() ?? WESTERN;
  return codePage && !found.startsWith('utf') ? codePage : found;
}

/** A file's text, however it was saved. */
export const decodeText = (bytes: Uint8Array, encoding = encodingOf(bytes)): string =>
  tidyText(iconv.decode(bytes, encoding));

/** In text read as Windows-1252, a word that no Western language has: the file is in another code page. */
export function garbledWord(text: string): string | undefined {
  return /(\P{ASCII}{3}|Ã[\u00a1-\u00bf]|[ƒˆ‚‡\u0080-\u009f\ufffd])[^\s",;]{0,20}/u.exec(text)?.[0];
}

/** Asks for the code page if `text`, which was read from `bytes`, has such a word. */
export function askIfGarbled(bytes: Uint8Array, text: string): void {
  const garbled = garbledWord(text);
  if (!garbled) return;
  const sample = bytes.subarray(bytes.findIndex((byte) => byte > 0x7f)).subarray(0, SHOWN_BYTES);
  const shown = (encoding: string) => /^[^\n,;\t"\ufffd]*/.exec(decodeText(sample, encoding))?.[0];
  return ask(
    'encoding',
    `The file is not in Unicode, and one name reads ${quote(garbled)}. Which encoding is it in?`,
    OFFERED.map((value) => ({ value, label: `${shown(value)} (${value})` })),
  );
}

/** Text copied from a chat or a README keeps its code fence. Line numbers stay as they are. */
export function withoutCodeFence(text: string): string {
  return text.trimStart().startsWith('```') ? text.replace(/^[ \t]*```.*$/gm, '') : text;
}

/** Drops byte-order marks and DOS's end-of-file mark, and ends every line with \n. */
export function tidyText(text: string): string {
  const unmarked = text.replaceAll('\ufeff', '').replace(/\r\r?\n|\r/g, '\n');
  return unmarked.endsWith('\u001a') ? unmarked.slice(0, -1) : unmarked;
}
