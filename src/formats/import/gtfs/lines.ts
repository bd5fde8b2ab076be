import { InputError } from '../../../model/input-error';
import { LIMITS } from '../../../model/limits';
import { joinChunks } from '../../tabular/input-file';
import { askIfGarbled, decoderFor, tidyText } from '../../tabular/text';
import type { Table } from './tables';

const LONGEST_LINE = 1 << 20;
/** The detector sees a table of names whole, and this much of any other. */
const SAMPLE_BYTES = 1 << 18;

/** A table's lines in batches. No more than a batch is in memory. */
export async function* lineBatches(table: Table): AsyncGenerator<string[]> {
  const sample = await joinChunks(table.chunks(), table.hasNames ? LIMITS.fileBytes : SAMPLE_BYTES);
  const decoder = decoderFor(sample, table.encoding);
  table.isCodePageGuessed = decoder.isGuessed;
  let rest = '';
  for await (const chunk of table.chunks(true)) {
    const text = rest + decoder.decode(chunk);
    if (decoder.isGuessed && table.hasNames) askIfGarbled(chunk, text);
    // A line's end may be cut in two, so a last \r waits for the next chunk.
    const lines = tidyText(text.replace(/\r$/, '')).split('\n');
    rest = lines.pop() + (text.endsWith('\r') ? '\r' : '');
    if (rest.length > LONGEST_LINE)
      throw new InputError('This is not a table: a line is over 1 MB long. Download the feed again.', table.fileName);
    yield lines;
  }
  yield tidyText(rest).split('\n');
}
