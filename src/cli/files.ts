import {
  accessSync,
  closeSync,
  constants,
  createWriteStream,
  fstatSync,
  openSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { readCaseFile, readPlanFile } from '../formats/case-file';
import type { Case } from '../model/case';
import { InputError, listFaults } from '../model/input-error';
import { LIMITS, refuseLargeFile } from '../model/limits';
import type { Plan } from '../model/plan';
import { say } from './streams';

const CHUNK_BYTES = 1 << 20;
const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file or folder. Check the path.',
  ENOTDIR: 'There is no such file or folder. Check the path.',
  EISDIR: 'It is a folder. Name a file.',
  EACCES: 'Permission is denied. Check who may use it.',
  ENOSPC: 'The disk is full. Free some space.',
};

export function fileError(verb: 'read' | 'write', path: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${verb} ${path}. ${REASONS[code] ?? message}`);
}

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

export const loadCase = (path: string): Case => readWith(path, (bytes) => readCaseFile(bytes, warnAbout(path)));
export const loadPlan = (path: string): Plan => readWith(path, (bytes) => readPlanFile(bytes, warnAbout(path)));

/** Call it before long work, so that the result is not lost to a slip in `--out`. */
export function checkWritable(path: string | undefined): void {
  if (path === undefined || path === '-') return;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** To the file of `--out`, or else to standard output. */
export function writeResult(text: string, path?: string): void {
  if (path === undefined || path === '-') return void process.stdout.write(text);
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** As `writeResult`, for text too large to hold. It waits for a slow reader. */
export async function streamResult(chunks: Iterable<string>, path = '-'): Promise<void> {
  try {
    await (path === '-' ? pipeline(chunks, process.stdout, { end: false }) : pipeline(chunks, createWriteStream(path)));
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code !== 'EPIPE') throw syscall ? fileError('write', path, error) : error;
  }
}
