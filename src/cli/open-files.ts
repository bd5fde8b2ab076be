import { readdirSync, statSync, type BigIntStats } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fileOfBytes, type InputFile } from '../formats/tabular/input-file';
import { LIMITS } from '../model/limits';
import { fileError, noteInput, readBytes } from './files';

const TABLE_NAME = /^[^.].*\.(csv|tsv|txt|xlsx)$/i;

async function readPart(path: string, start: number, end: number): Promise<ArrayBuffer> {
  const handle = await open(path).catch((error) => Promise.reject(fileError('read', path, error)));
  try {
    const { buffer, bytesRead } = await handle.read(new Uint8Array(end - start), 0, end - start, start);
    return bytesRead === buffer.length ? buffer.buffer : buffer.buffer.slice(0, bytesRead);
  } finally {
    await handle.close();
  }
}

function fileAt(path: string, stats: BigIntStats): InputFile {
  function read(start: number, end: number) {
    noteInput(path, stats);
    return readPart(path, start, end);
  }
  // A feed's tables are its own even if unread. Its folder may also hold the case, which is no part of it.
  if (TABLE_NAME.test(basename(path))) noteInput(path, stats);
  return {
    name: basename(path),
    size: Number(stats.size),
    slice: (start, end) => ({ arrayBuffer: () => read(start, end) }),
  };
}

/** The tables in a folder, or else the path itself. */
export function pathsIn(path: string): string[] {
  try {
    return readdirSync(path).flatMap((name) => (TABLE_NAME.test(name) ? join(path, name) : []));
  } catch {
    // Reading it will say what is wrong.
    return [path];
  }
}

/** A file, or the files in a folder, to be read in parts. A pipe cannot be, so it is read whole. */
export function openFiles(path: string): InputFile[] {
  try {
    const stats = path === '-' ? undefined : statSync(path, { bigint: true });
    if (stats?.isFile()) return [fileAt(path, stats)];
    if (stats?.isDirectory())
      return readdirSync(path).flatMap((name) => {
        const child = statSync(join(path, name), { bigint: true, throwIfNoEntry: false });
        return child?.isFile() ? fileAt(join(path, name), child) : [];
      });
  } catch (error) {
    throw fileError('read', path, error);
  }
  return [fileOfBytes('', readBytes(path, LIMITS.zipBytes))];
}
