import * as zip from '@zip.js/zip.js/lib/zip-core-custom.js';
import { InputError, quote } from '../../model/input-error';
import { LIMITS, refuseLargeFile } from '../../model/limits';
import { readBytes, type InputFile } from './input-file';

const MOST_ENTRIES = 5000;
const UNPACKED_LIMIT = `${LIMITS.unzippedBytes / 1024 ** 3} GB`;
// Only the directory is believed, and its names are never used as paths on a disk.
const OPTIONS = {
  useWebWorkers: false,
  checkCrc32: true,
  checkLocalDirectory: false,
  filenameValidation: 'tolerant',
} as const;
const FAULTS: Record<string, string> = {
  [zip.ERR_ENCRYPTED]: 'The zip has a password. Unpack it, and use its files.',
  [zip.ERR_UNSUPPORTED_COMPRESSION]: 'The zip is packed in an uncommon way. Unpack it, and use its files.',
  [zip.ERR_INVALID_UNCOMPRESSED_SIZE]: `The file does not unpack to the size that its header says, so it is damaged or too large: the limit is ${UNPACKED_LIMIT} unpacked. Download or save it again.`,
};

export interface ZipEntry {
  path: string;
  size: number;
  /** Throws at the first byte past `size`, which makes the limits hold, and after the last if the checksum is wrong. */
  chunks(): AsyncIterable<Uint8Array>;
}

export const startsLikeZip = (head: Uint8Array): boolean => head[0] === 0x50 && head[1] === 0x4b && head[2] < 8;

function refuse(error: unknown, place = ''): never {
  if (error instanceof InputError) throw error;
  const fault = error instanceof Error && FAULTS[error.message];
  throw new InputError(fault || 'The file is damaged or cut short. Download or save it again.', place);
}

async function* unpack(entry: zip.FileEntry): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const reader = readable.getReader();
  // A fault may come before the first byte, with the stream left open.
  const written = entry.getData(writable).then(
    () => undefined,
    (error: unknown) => (stop(), error),
  );
  const stop = () => reader.cancel().catch(() => {});
  const next = () =>
    reader.read().then(
      ({ value }) => value,
      () => undefined,
    );
  try {
    for (let chunk = await next(); chunk; chunk = await next()) yield chunk;
    const error = await written;
    if (error) refuse(error, quote(entry.filename));
  } finally {
    await stop();
  }
}

/** The files in a zip, by its directory alone. Refuses one that is, or says that it unpacks, past the limits. */
export async function listZip(file: InputFile): Promise<ZipEntry[]> {
  refuseLargeFile(file.size, LIMITS.zipBytes);
  const source = Object.assign(new zip.Reader(file), {
    size: file.size,
    readUint8Array: (start: number, length: number) => readBytes(file, Math.min(start, file.size), start + length),
  });
  const entries: ZipEntry[] = [];
  let [count, size, packedSize] = [0, 0, 0];
  try {
    for await (const entry of new zip.ZipReader(source, OPTIONS).getEntriesGenerator()) {
      if (++count > MOST_ENTRIES)
        throw new InputError(`The zip holds more than ${MOST_ENTRIES} files. Pack only those that are needed.`);
      if ((size += entry.uncompressedSize) > LIMITS.unzippedBytes)
        throw new InputError(
          `The zip is too large: it unpacks to more than the limit of ${UNPACKED_LIMIT}. Use a smaller part of it.`,
        );
      if ((packedSize += entry.compressedSize) > file.size) refuse(zip.ERR_OVERLAPPING_ENTRY);
      const path = entry.filename.replaceAll('\\', '/');
      if (!entry.directory) entries.push({ path, size: entry.uncompressedSize, chunks: () => unpack(entry) });
    }
  } catch (error) {
    refuse(error);
  }
  return entries;
}
