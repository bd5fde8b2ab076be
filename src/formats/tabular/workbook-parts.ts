import { Unzip, UnzipInflate } from 'fflate';
import { Parser } from 'saxen';
import { InputError } from '../../model/input-error';
import { decodeText } from './text';

const MOST_UNPACKED_MB = 150;
/** Deflate expands at most a thousandfold, so a step of this size overshoots the limit by little. */
const STEP_BYTES = 16_384;
const NEEDED_PART = /^xl\/(workbook|styles|sharedStrings|worksheets\/[^/]+)\.xml$|^xl\/_rels\/workbook\.xml\.rels$/i;

export const damagedWorkbook = () =>
  new InputError(
    'The file is not an Excel workbook, or it is damaged. Unpack a zip, or save it again as .xlsx or .csv.',
  );

function joined(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  chunks.reduce((offset, chunk) => (whole.set(chunk, offset), offset + chunk.length), 0);
  return whole;
}

/** The workbook's XML files by their paths in lower case. It counts the bytes that come out, and trusts no header. */
export function unpackParts(bytes: Uint8Array): Map<string, string> {
  const parts = new Map<string, string>();
  let unpackedBytes = 0;
  const unzip = new Unzip((file) => {
    if (!NEEDED_PART.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      chunks.push(chunk);
      unpackedBytes += chunk.length;
      if (isLast) parts.set(file.name.toLowerCase(), decodeText(joined(chunks)));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let offset = 0; offset < bytes.length; offset += STEP_BYTES) {
    try {
      unzip.push(bytes.subarray(offset, offset + STEP_BYTES), offset + STEP_BYTES >= bytes.length);
    } catch {
      throw damagedWorkbook();
    }
    if (unpackedBytes > MOST_UNPACKED_MB * 1024 * 1024)
      throw new InputError(
        `The workbook is above ${MOST_UNPACKED_MB} MB unpacked. Save only the sheet that is needed.`,
      );
  }
  return parts;
}

export interface XmlVisitor {
  open?(tag: string, attributes: Partial<Record<string, string>>): void;
  text?(text: string, insideTag: string): void;
  close?(tag: string): void;
}

/** Tags come without their namespace prefixes. */
export function visitXml(xml: string | undefined, visitor: XmlVisitor): void {
  if (xml === undefined) return;
  const local = (name: string) => name.slice(name.indexOf(':') + 1);
  let insideTag = '';
  const parser = new Parser();
  parser.on('openTag', (name, attributes, decode) => {
    insideTag = local(name);
    const decoded = Object.entries(attributes()).map(([key, value]) => [local(key), decode(value)]);
    visitor.open?.(insideTag, Object.fromEntries(decoded));
  });
  parser.on('text', (text, decode) => visitor.text?.(decode(text), insideTag));
  parser.on('closeTag', (name) => {
    insideTag = '';
    visitor.close?.(local(name));
  });
  parser.on('error', () => {
    throw damagedWorkbook();
  });
  parser.parse(xml);
}
