import { closeSync, existsSync, fstatSync, openSync, readSync, type BigIntStats } from 'node:fs';
import { resolve } from 'node:path';
import { example, examples, readCase, readPlan, type Case, type Plan } from '../api';
import { InputError, listFaults } from '../model/input-error';
import { LIMITS, refuseLargeFile } from '../model/limits';
import { say } from './streams';

const CHUNK_BYTES = 1 << 20;
const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file or folder. Check the path.',
  ENOTDIR: 'There is no such file or folder. Check the path.',
  EISDIR: 'It is a folder. Name a file.',
  EACCES: 'Permission is denied. Check who may use it and its folder.',
  EROFS: 'Its disk is read-only. Choose another place.',
  ELOOP: 'Its links go round in a circle. Check the path.',
  EBUSY: 'It is in use or mounted, and cannot be replaced. Close it, or name another file.',
  EFBIG: 'It is larger than a file may be there. Choose another place.',
  EDQUOT: 'Your share of the disk is full. Free some space.',
  ENOSPC: 'The disk is full. Free some space.',
};

export function fileError(verb: 'read' | 'write', path: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${verb} ${path}. ${REASONS[code] ?? message}`);
}

/** The same for every spelling of a file's path, and for every link to it. Some network drives number no files. */
export const identityOf = ({ dev, ino }: BigIntStats, path: string): string => (ino ? `${dev}:${ino}` : resolve(path));

const inputs = new Map<string, string>();

/** Keeps a file from being replaced by an output. */
export function noteInput(path: string, stats: BigIntStats): void {
  inputs.set(identityOf(stats, path), path);
}

/** The path by which this run has read a file, if it has. */
export const inputNamed = (identity: string): string | undefined => inputs.get(identity);

/** Reads in chunks, since a pipe does not tell its size. */
function readUpTo(descriptor: number, limitBytes: number): Uint8Array {
  refuseLargeFile(fstatSync(descriptor).size, limitBytes);
  const chunks: Uint8Array[] = [];
  for (let total = 0; ;) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = readSync(descriptor, chunk);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(chunk.subarray(0, length)));
    refuseLargeFile((total += length), limitBytes);
  }
}

/** A file's bytes. The path `-` is standard input. */
export function readBytes(path: string, limitBytes: number = LIMITS.fileBytes): Uint8Array {
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    noteInput(path, fstatSync(descriptor, { bigint: true }));
    return readUpTo(descriptor, limitBytes);
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

/** Reads a file, and puts its name above the faults that `parse` finds in it. */
export function readWith<Content>(path: string, parse: (bytes: Uint8Array) => Content): Content {
  const bytes = readBytes(path);
  try {
    return parse(bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const count = error.faults.length;
    const heading = `${path === '-' ? 'The input' : path} has ${count === 1 ? 'a fault' : `${count} faults`}:`;
    throw new InputError([heading, ...listFaults(error.faults)].join('\n  '));
  }
}

const warnAbout = (path: string) => (warning: string) => say(`Warning: ${path === '-' ? '' : `${path}: `}${warning}`);

const EXAMPLE_MARK = 'example:';

export function loadCase(path: string): Case {
  if (path.startsWith(EXAMPLE_MARK)) return example(path.slice(EXAMPLE_MARK.length));
  if (examples.some(({ id }) => id === path) && !existsSync(path))
    throw new InputError(`There is no file named ${path}. For the example, write ${EXAMPLE_MARK}${path}.`);
  return readWith(path, (bytes) => readCase(bytes, warnAbout(path)));
}

export const loadPlan = (path: string): Plan => readWith(path, (bytes) => readPlan(bytes, warnAbout(path)));
