/** A file that is read in parts, so that a large one is never in memory whole. A browser's `File` is one. */
export interface InputFile {
  name: string;
  size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

export async function readBytes(file: InputFile, start = 0, end = file.size): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(start, Math.min(end, file.size)).arrayBuffer());
}

const CHUNK_BYTES = 1 << 18;

export async function* readChunks(file: InputFile): AsyncGenerator<Uint8Array> {
  for (let offset = 0; offset < file.size; offset += CHUNK_BYTES) yield readBytes(file, offset, offset + CHUNK_BYTES);
}

/** Stops once it has `enoughBytes`. */
export async function joinChunks(chunks: AsyncIterable<Uint8Array>, enoughBytes = Infinity): Promise<Uint8Array> {
  const parts: BlobPart[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    parts.push(chunk as BlobPart);
    if ((size += chunk.length) >= enoughBytes) break;
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

export function fileOfBytes(name: string, bytes: Uint8Array): InputFile {
  return {
    name,
    size: bytes.length,
    slice: (start, end) => ({ arrayBuffer: async () => new Uint8Array(bytes.subarray(start, end)).buffer }),
  };
}
