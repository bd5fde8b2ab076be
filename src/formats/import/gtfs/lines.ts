import { InputError } from '../../../model/input-error';
import { askIfGarbled, decodeAs } from '../../tabular/code-pages';
import { decodeTextAndEncoding } from '../../tabular/text';
import type { Table } from './tables';

const BLOCK_BYTES = 1 << 16;
const LONGEST_LINE_BYTES = 1 << 20;
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

/** The bytes of one code unit, and which of them holds a Latin letter. */
interface Layout {
  unitBytes: number;
  lowByte: number;
  mark: Uint8Array;
}

function layoutOf(head: Uint8Array): Layout {
  const { encoding } = decodeTextAndEncoding(head.subarray(0, 4096));
  const unitBytes = encoding.startsWith('UTF-32') ? 4 : encoding.startsWith('UTF-16') ? 2 : 1;
  const mark = Uint8Array.of(0xff, 0xfe, 0, 0).slice(0, unitBytes === 1 ? 0 : unitBytes);
  const isBigEndian = encoding.endsWith('BE');
  return { unitBytes, lowByte: isBigEndian ? unitBytes - 1 : 0, mark: isBigEndian ? mark.reverse() : mark };
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (!first.length) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The length up to and with the last `ending`, or 0. */
function wholeLineBytes(bytes: Uint8Array, ending: number, { unitBytes, lowByte }: Layout): number {
  for (let end = bytes.length - (bytes.length % unitBytes); end > 0; end -= unitBytes) {
    if (bytes[end - unitBytes + lowByte] !== ending) continue;
    if (bytes.subarray(end - unitBytes, end).every((byte, index) => index === lowByte || !byte)) return end;
  }
  return 0;
}

/** A table's lines in batches, in whatever encoding. No more than a batch is in memory. */
export async function* lineBatches(table: Table): AsyncGenerator<string[]> {
  let pending: Uint8Array = new Uint8Array();
  let layout: Layout | undefined;
  const linesOf = (bytes: Uint8Array, { mark }: Layout) => {
    const { text, encoding } = decodeTextAndEncoding(joined(mark, bytes));
    const isUnicode =
      encoding !== 'Windows-1252' &&
      !(encoding === 'UTF-8' && table.encoding && new TextDecoder().decode(bytes).includes('\ufffd'));
    if (!isUnicode && table.encoding) return decodeAs(bytes, table.encoding).split('\n');
    if (!isUnicode && table.hasNames) askIfGarbled(bytes, text);
    table.isCodePageGuessed ||= !isUnicode;
    return text.split('\n');
  };

  for await (const chunk of table.chunks())
    for (let offset = 0; offset < chunk.length; offset += BLOCK_BYTES) {
      pending = joined(pending, chunk.subarray(offset, offset + BLOCK_BYTES));
      if (pending.length < BLOCK_BYTES) continue;
      layout ??= layoutOf(pending);
      const cut = wholeLineBytes(pending, LINE_FEED, layout) || wholeLineBytes(pending, CARRIAGE_RETURN, layout);
      if (cut) yield linesOf(pending.subarray(0, cut), layout).slice(0, -1);
      pending = pending.subarray(cut);
      if (pending.length > LONGEST_LINE_BYTES)
        throw new InputError('This is not a table: a line is over 1 MB long. Download the feed again.', table.fileName);
    }
  yield linesOf(pending, layout ?? layoutOf(pending));
}
