import { InputError } from '../../../model/input-error';
import { refuseDeepNesting } from '../../../model/limits';
import { deflateToText, fromBase64Url } from './base64';

/** Far above what real data packs into a link, and little enough to hold on any device. */
const MOST_UNPACKED_BYTES = 4 * 2 ** 20;
/** Fed in pieces this small, the inflater cannot get far past the limit before it is stopped. */
const PIECE_BYTES = 512;

function streamOf(bytes: Uint8Array<ArrayBuffer>): ReadableStream<BufferSource> {
  let offset = 0;
  return new ReadableStream({
    pull(controller) {
      if (offset < bytes.length) controller.enqueue(bytes.subarray(offset, (offset += PIECE_BYTES)));
      else controller.close();
    },
  });
}

/** JSON, as zlib, as base64url. Null for a value that `unpack` would refuse for its size. */
export async function pack(value: unknown): Promise<string | null> {
  const json = new Blob([JSON.stringify(value)]);
  return json.size > MOST_UNPACKED_BYTES ? null : deflateToText(json);
}

/** zlib's checksum notices a changed or missing character. Throws an InputError. */
export async function unpack(text: string): Promise<unknown> {
  // Outside the `try`, so that a browser without it does not call a sound link damaged.
  const inflater = new DecompressionStream('deflate');
  try {
    const reader = streamOf(fromBase64Url(text)).pipeThrough(inflater).getReader();
    const decoder = new TextDecoder('utf-8', { fatal: true });
    let [json, size] = ['', 0];
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      size += piece.value.length;
      if (size > MOST_UNPACKED_BYTES) {
        void reader.cancel().catch(() => undefined);
        throw new InputError(
          `It is too large: it unpacks to more than ${MOST_UNPACKED_BYTES / 2 ** 20} MB. Ask for the case as a file.`,
        );
      }
      json += decoder.decode(piece.value, { stream: true });
    }
    const value: unknown = JSON.parse(json);
    refuseDeepNesting(value);
    return value;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('It is damaged: a part of it is missing or has changed. Copy it again, whole.');
  }
}
