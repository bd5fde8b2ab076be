import { Inflate } from 'fflate';
import { InputError, quote } from '../../model/input-error';
import { LIMITS, refuseLargeFile } from '../../model/limits';
import { readBytes, readChunks, type InputFile } from './input-file';
import { decodeText } from './text';

// fflate's own readers either hold the whole archive or believe its headers, so only its inflater is used.

const SIGNATURE = { entry: 0x02014b50, data: 0x04034b50, end: 0x06054b50, end64Locator: 0x07064b50 };
const END_RECORD_BYTES = 22;
const LONGEST_COMMENT_BYTES = 0xffff;
const IN_ZIP64_FIELD = 0xffffffff;
const METHOD = { stored: 0, deflated: 8 };
const MOST_ENTRIES = 5000;
/** Deflate packs at most 1,032 to 1, so this much unpacks to no more than 17 MB. */
const INFLATE_STEP_BYTES = 1 << 14;
const UNPACKED_LIMIT = `${LIMITS.unzippedBytes / 1024 ** 3} GB`;

export interface ZipEntry {
  path: string;
  size: number;
  packedSize: number;
  headerOffset: number;
  method: number;
  crc: number;
  isEncrypted: boolean;
}

const damaged = (place = '') => new InputError('The zip is damaged or cut short. Download or pack it again.', place);
const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
const uint64 = (view: DataView, offset: number) => Number(view.getBigUint64(offset, true));

export const startsLikeZip = (head: Uint8Array): boolean => head[0] === 0x50 && head[1] === 0x4b && head[2] < 8;

async function readDirectory(file: InputFile): Promise<Uint8Array> {
  const tail = viewOf(await readBytes(file, Math.max(0, file.size - END_RECORD_BYTES - LONGEST_COMMENT_BYTES)));
  let end = tail.byteLength - END_RECORD_BYTES;
  while (end >= 0 && tail.getUint32(end, true) !== SIGNATURE.end) end--;
  if (end < 0) throw damaged();
  let [size, offset] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= 20 && tail.getUint32(end - 20, true) === SIGNATURE.end64Locator) {
    const recordOffset = uint64(tail, end - 12);
    if (recordOffset > file.size) throw damaged();
    const record = viewOf(await readBytes(file, recordOffset, recordOffset + 56));
    [size, offset] = [uint64(record, 40), uint64(record, 48)];
  }
  if (offset + size > file.size) throw damaged();
  return readBytes(file, offset, offset + size);
}

function readEntry(directory: Uint8Array, at: number): { entry: ZipEntry; next: number } {
  const view = viewOf(directory);
  if (view.getUint32(at, true) !== SIGNATURE.entry) throw damaged();
  const extrasStart = at + 46 + view.getUint16(at + 28, true);
  const extrasEnd = extrasStart + view.getUint16(at + 30, true);
  let zip64 = extrasStart;
  while (zip64 + 4 <= extrasEnd && view.getUint16(zip64, true) !== 1) zip64 += 4 + view.getUint16(zip64 + 2, true);
  let wideFields = 0;
  const [size, packedSize, headerOffset] = [24, 20, 42].map((field) => {
    const value = view.getUint32(at + field, true);
    return value === IN_ZIP64_FIELD && zip64 + 4 <= extrasEnd ? uint64(view, zip64 + 4 + 8 * wideFields++) : value;
  });
  const entry = {
    path: decodeText(directory.subarray(at + 46, extrasStart)).replaceAll('\\', '/'),
    size,
    packedSize,
    headerOffset,
    method: view.getUint16(at + 10, true),
    crc: view.getUint32(at + 16, true),
    isEncrypted: (view.getUint16(at + 8, true) & 1) === 1,
  };
  return { entry, next: extrasEnd + view.getUint16(at + 32, true) };
}

/** The files in a zip, by its directory alone. Refuses one that is, or says that it unpacks, past the limits. */
export async function listZip(file: InputFile): Promise<ZipEntry[]> {
  refuseLargeFile(file.size, LIMITS.zipBytes);
  const entries: ZipEntry[] = [];
  try {
    const directory = await readDirectory(file);
    for (let at = 0; at < directory.length;) {
      const { entry, next } = readEntry(directory, at);
      if (entries.push(entry) > MOST_ENTRIES)
        throw new InputError(`The zip holds more than ${MOST_ENTRIES} files. Pack only those that are needed.`);
      at = next;
    }
  } catch (error) {
    throw error instanceof RangeError ? damaged() : error;
  }
  const total = (size: 'size' | 'packedSize') => entries.reduce((sum, entry) => sum + entry[size], 0);
  if (total('size') > LIMITS.unzippedBytes)
    throw new InputError(
      `The zip is too large: it unpacks to more than the limit of ${UNPACKED_LIMIT}. Use a smaller part of it.`,
    );
  if (total('packedSize') > file.size) throw damaged();
  return entries.filter((entry) => !entry.path.endsWith('/'));
}

async function* inflated(packed: AsyncIterable<Uint8Array>, place: string): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const inflater = new Inflate((chunk) => ready.push(chunk));
  for await (const chunk of packed)
    for (let offset = 0; offset < chunk.length; offset += INFLATE_STEP_BYTES) {
      try {
        inflater.push(chunk.subarray(offset, offset + INFLATE_STEP_BYTES));
      } catch {
        throw damaged(place);
      }
      yield* ready.splice(0);
    }
}

/** Stops at the first byte past the entry's stated size, which is what makes `listZip`'s limit hold. */
async function* unpack(file: InputFile, entry: ZipEntry): AsyncGenerator<Uint8Array> {
  const place = quote(entry.path);
  if (entry.isEncrypted) throw new InputError('The zip has a password. Unpack it, and use its files.', place);
  if (entry.method !== METHOD.stored && entry.method !== METHOD.deflated)
    throw new InputError('The zip is packed in an uncommon way. Unpack it, and use its files.', place);
  if (entry.headerOffset + 30 + entry.packedSize > file.size) throw damaged(place);
  const header = viewOf(await readBytes(file, entry.headerOffset, entry.headerOffset + 30));
  if (header.getUint32(0, true) !== SIGNATURE.data) throw damaged(place);
  const start = entry.headerOffset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = readChunks(file, start, Math.min(file.size, start + entry.packedSize));

  let size = 0;
  for await (const chunk of entry.method === METHOD.stored ? packed : inflated(packed, place)) {
    size += chunk.length;
    if (size > entry.size)
      throw new InputError(
        `The zip unpacks to more than its header says, so it is damaged or too large: the limit is ${UNPACKED_LIMIT} unpacked. Download or pack it again.`,
        place,
      );
    yield chunk;
  }
  if (size < entry.size) throw damaged(place);
}

/** Unpacks every entry and keeps nothing, so that a false size is found before the slower reading starts. */
export async function verifySizes(file: InputFile, entries: ZipEntry[], onBytes: (count: number) => void) {
  for (const entry of entries) for await (const chunk of unpack(file, entry)) onBytes(chunk.length);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function addToCrc(crcSoFar: number, bytes: Uint8Array): number {
  let crc = crcSoFar;
  for (let index = 0; index < bytes.length; index++) crc = CRC_TABLE[(crc ^ bytes[index]) & 0xff] ^ (crc >>> 8);
  return crc;
}

/** An entry's bytes. Throws after the last of them if its checksum is wrong. */
export async function* readZipEntry(file: InputFile, entry: ZipEntry): AsyncGenerator<Uint8Array> {
  let crc = -1;
  for await (const chunk of unpack(file, entry)) {
    crc = addToCrc(crc, chunk);
    yield chunk;
  }
  if (~crc >>> 0 !== entry.crc) throw damaged(quote(entry.path));
}
