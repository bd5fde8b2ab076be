import { analyse } from 'chardet';
import { InputError, quote } from '../../model/input-error';
import { flagAside } from '../../model/wording';
import { ask } from './question';

const OFFERED = [1252, 1250, 1251, 1253, 1255, 1256]
  .map((number) => `windows-${number}`)
  .concat('gbk', 'big5', 'shift_jis', 'euc-kr', 'utf-8');
const SHOWN_BYTES = 24;
/** The detector is slow, so it gets this much, from where a file stops being ASCII. */
const SAMPLE_BYTES = 1 << 17;
/** Of 100. It gives less to UTF-8 that has bytes of another encoding in it. */
const LEAST_CONFIDENCE = 80;

/** TextDecoder has every encoding but this one. */
const utf32Decoder = (isLittleEndian: boolean): Pick<TextDecoder, 'decode'> => ({
  decode({ buffer, byteOffset, length }: Uint8Array) {
    const view = new DataView(buffer, byteOffset, length);
    const letterAt = (at: number) => String.fromCodePoint(view.getUint32(4 * at, isLittleEndian));
    return Array.from({ length: Math.ceil(length / 4) }, (_, at) => letterAt(at)).join('');
  },
});

function platformDecoder(encoding: string, fatal: boolean) {
  try {
    return new TextDecoder(encoding, { fatal });
  } catch {
    throw new InputError(
      `${quote(encoding)} is not an encoding. Name one such as windows-1251${flagAside('--encoding')}.`,
    );
  }
}

/**
 * Decodes the file that starts with `head`, whole or in parts. One that is not Unicode is in `codePage`, or else is
 * guessed to be Excel's Windows-1252: left to choose, a detector takes short Western files for Arabic or Chinese.
 */
export function decoderFor(head: Uint8Array, codePage?: string, isStrict = !codePage) {
  const firstOdd = head.findIndex((byte) => byte > 0x7f || byte === 0);
  const sample = head.subarray(firstOdd & ~3).subarray(0, firstOdd < 0 ? 0 : SAMPLE_BYTES);
  const unicode = analyse(sample).find(({ name, confidence }) => /^UTF/.test(name) && confidence >= LEAST_CONFIDENCE);
  const encoding = unicode?.name ?? codePage ?? (firstOdd < 0 ? 'UTF-8' : 'windows-1252');
  const decoder = /^UTF-32/.test(encoding)
    ? utf32Decoder(encoding.endsWith('LE'))
    : platformDecoder(encoding, isStrict);
  const decode = (bytes: Uint8Array): string => {
    try {
      // Only as a stream does Node 20 tell Windows-1252 from Latin-1, which has no euro sign.
      return decoder.decode(bytes, { stream: true });
    } catch {
      return askForEncoding(bytes, 'The file is not in one encoding throughout, and is best saved again as UTF-8.');
    }
  };
  return { decode, isGuessed: encoding === 'windows-1252' && !codePage };
}

/** A file's text, however it was saved. By default, a byte that makes no sense is shown as such and not refused. */
export const decodeText = (bytes: Uint8Array, decoder = decoderFor(bytes, undefined, false)): string =>
  tidyText(decoder.decode(bytes));

/** In text read as Windows-1252, a word that no Western language has: the file is in another code page. */
export function garbledWord(text: string): string | undefined {
  return /(\P{ASCII}{3}|Ã[\u00a1-\u00bf]|[ƒˆ‚‡\u0080-\u009f\ufffd])[^\s",;]{0,20}/u.exec(text)?.[0];
}

function askForEncoding(bytes: Uint8Array, finding: string): never {
  const sample = bytes.subarray(bytes.findIndex((byte) => byte > 0x7f)).subarray(0, SHOWN_BYTES);
  const shown = (name: string) =>
    /^[^\r\n,;\t"\ufffd]*/.exec(new TextDecoder(name).decode(sample, { stream: true }))?.[0];
  const choices = OFFERED.map((value) => ({ value, label: `${shown(value)} (${value})` }));
  return ask('encoding', `${finding} Which encoding is it in?`, choices);
}

/** Asks for the code page if `text`, which was read from `bytes` by a guess, has such a word. */
export function askIfGarbled(bytes: Uint8Array, text: string): void {
  const garbled = garbledWord(text);
  if (garbled) askForEncoding(bytes, `The file is not in Unicode, and one name reads ${quote(garbled)}.`);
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
