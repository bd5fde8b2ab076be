export type TextEncoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32LE' | 'UTF-32BE' | 'Windows-1252';

const MARKS: [TextEncoding, number[]][] = [
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];
const SAMPLE_BYTES = 4096;
const MOST_STRAY_BYTES = 1000;
/** Bytes 0x80 to 0x9f. Some releases of Node decode them as control characters. */
const WINDOWS_1252_EXTRAS = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** By its byte-order mark, or else by the zero bytes that UTF-16 gives to digits and Latin letters. */
function wideEncoding(bytes: Uint8Array): TextEncoding | undefined {
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return marked[0];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 5) return undefined;
  return zeros[1] > zeros[0] ? 'UTF-16LE' : 'UTF-16BE';
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const point = view.getUint32(offset, littleEndian);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\u0080-\u009f]/g, (control) => WINDOWS_1252_EXTRAS[control.charCodeAt(0) - 0x80]);
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A UTF-8 file that was edited in another program has a few stray bytes among its good letters. */
function repairUtf8(bytes: Uint8Array): string | undefined {
  const lossy = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const strays = lossy.length - lossy.replaceAll('\ufffd', '').length;
  const good = lossy.replace(/[\p{ASCII}\ufffd]+/gu, '').length;
  if (good < strays || strays > MOST_STRAY_BYTES) return undefined;
  let [text, offset] = ['', 0];
  for (const part of lossy.split('\ufffd')) {
    const length = new TextEncoder().encode(part).length;
    const stray = bytes.subarray(offset + length, offset + length + 1);
    text += part + decodeWindows1252(stray);
    offset += length + stray.length;
  }
  // Bytes left over mean that one replacement stood for several, and the letters above are out of step.
  return offset === bytes.length ? text : lossy;
}

function decode(bytes: Uint8Array): { text: string; encoding: TextEncoding } {
  const encoding = wideEncoding(bytes);
  if (encoding?.startsWith('UTF-32')) return { text: decodeUtf32(bytes, encoding === 'UTF-32LE'), encoding };
  if (encoding) return { text: new TextDecoder(encoding).decode(bytes), encoding };
  const text = decodeUtf8(bytes) ?? repairUtf8(bytes);
  return text === undefined
    ? { text: decodeWindows1252(bytes), encoding: 'Windows-1252' }
    : { text, encoding: 'UTF-8' };
}

/** In text read as Windows-1252, a word that no Western language has: the file is in another code page. */
export function garbledWord(text: string): string | undefined {
  return /(\P{ASCII}{3}|[ƒˆ‚‡\u0080-\u009f])[^\s",;]{0,20}/u.exec(text)?.[0];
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

/** As `decodeText`, with the encoding. Windows-1252 is a guess: no file says which code page it is in. */
export function decodeTextAndEncoding(bytes: Uint8Array): { text: string; encoding: TextEncoding } {
  const { text, encoding } = decode(bytes);
  return { text: tidyText(text), encoding };
}

/** A file's text, however it was saved. */
export function decodeText(bytes: Uint8Array): string {
  return decodeTextAndEncoding(bytes).text;
}
