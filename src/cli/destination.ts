import {
  accessSync,
  constants,
  createWriteStream,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  statSync,
  writeFileSync,
  type BigIntStats,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { checkReplaceable, replaceFile } from './replace-file';

/** Where a path leads. */
export interface Destination {
  /** The real path of the file that is made or replaced. A pipe, a device or an open descriptor has none. */
  file?: string;
  existing?: BigIntStats;
  write(chunks: Iterable<string>): Promise<void>;
}

/** Where /dev/stdout and /dev/fd/N lead, on Linux and on macOS. */
const DESCRIPTOR = /^\/(?:proc\/\d+(?:\/task\/\d+)?|dev)\/fd\/(\d+)$/;

/** Unlike `realpath`, it follows a link to a file that is not there yet, and stops at a descriptor. */
function followLinks(path: string): string {
  const folder = realpathSync.native(dirname(path));
  const real = join(folder, basename(path));
  if (DESCRIPTOR.test(real) || !lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()) return real;
  const target = readlinkSync(real);
  // `join` would cancel a ".." against a link before it.
  return followLinks(isAbsolute(target) ? target : folder + sep + target);
}

function standardStream(stream: typeof process.stdout | typeof process.stderr): Destination {
  const existing = fstatSync(stream.fd, { bigint: true });
  return {
    existing,
    async write(chunks) {
      for (const chunk of chunks)
        // Into a file, Node's own stream drops what a filling disk did not take, and says nothing.
        if (existing.isFile()) writeFileSync(stream.fd, chunk);
        else await new Promise<void>((done, fail) => stream.write(chunk, (error) => (error ? fail(error) : done())));
    },
  };
}

/** Throws the system's error if nothing can be written there. The path `-` is standard output. */
export function destinationOf(path: string): Destination {
  if (path === '-') return standardStream(process.stdout);
  // This also refuses links that go round in a circle.
  const existing = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (existing?.isDirectory() || ['', '/', sep].includes(path.slice(-1)))
    throw Object.assign(new Error(), { code: 'EISDIR', syscall: 'open' });
  const file = followLinks(path);
  const descriptor = DESCRIPTOR.exec(file)?.[1];
  if (descriptor === '1' || descriptor === '2')
    return standardStream(descriptor === '1' ? process.stdout : process.stderr);
  if (existing || descriptor) accessSync(path, constants.W_OK);
  if (descriptor || (existing && !existing.isFile()))
    return { existing, write: (chunks) => pipeline(chunks, createWriteStream(path, { flags: 'a' })) };
  checkReplaceable(file);
  return { file, existing, write: (chunks) => replaceFile(file, chunks, existing) };
}
