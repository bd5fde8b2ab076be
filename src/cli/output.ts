import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { InputError } from '../model/input-error';
import { LIMITS } from '../model/limits';
import { destinationOf, type Destination } from './destination';
import { fileError, identityOf, inputNamed } from './files';

/** Text, or the parts of a text too large to hold. */
export type Content = string | Iterable<string>;

export interface Output {
  /** Throws if a case with this text may not be written here. `write` asks too, so this only refuses sooner. */
  check(caseText: string): void;
  write(content: Content): Promise<void>;
}

interface Terms {
  /** What the user named the place with. */
  flag?: '--out' | '--plans';
  /** A case that is there already may then turn out to be the very same. */
  isForCase?: boolean;
  /** The input that this is a new version of, and so may replace. */
  into?: string;
  /** One more way on, if a case is in the way. */
  advice?: string;
}

/** A case with faults, or with no `format`, is still somebody's work. So are the cases in a backup or a lesson. */
const MARK_OF_CASE = /"format"\s*:\s*"busbar-(case|backup|lesson)"|"chargerTypes"\s*:/;

const claimed = new Set<string>();

function holdsCase(path: string): boolean {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = Buffer.alloc(Math.min(fstatSync(descriptor).size, LIMITS.fileBytes));
    readSync(descriptor, bytes);
    // The mark is ASCII, so without its zero bytes it reads the same in every encoding.
    return MARK_OF_CASE.test(bytes.toString('latin1').replaceAll('\0', ''));
  } finally {
    closeSync(descriptor);
  }
}

/**
 * The only way for a subcommand to write, to a file or to standard output. It replaces no input and no case.
 * Call it once the inputs are read and before long work, so that the result is not lost to a slip in `--out`.
 */
export function claimOutput(path = '-', { flag = '--out', isForCase, into, advice }: Terms = {}): Output {
  const name = path === '-' ? 'standard output' : path;
  const another = `Give ${flag} another ${flag === '--out' ? 'file' : 'folder'}`;
  const refusal = (why: string) => new InputError(`Cannot write ${name}. ${why}`);
  const explained = (error: unknown) =>
    (error as NodeJS.ErrnoException).syscall ? fileError('write', name, error) : error;

  /** Returns false if the file holds this very text already. */
  function mustWrite({ file, existing }: Destination, text?: string): boolean {
    if (!existing?.isFile() || !existing.size) return true;
    const input = inputNamed(identityOf(existing, path));
    if (input !== undefined && input === into && file) return true;
    if (input !== undefined)
      throw refusal(
        `It is ${input === path || input === '-' ? '' : `${input}, `}an input of this command. ${another}.`,
      );
    if (!file || (isForCase && text === undefined) || !holdsCase(file)) return true;
    if (text !== undefined && Number(existing.size) === Buffer.byteLength(text) && readFileSync(file, 'utf8') === text)
      return false;
    const ways = `${another}, or delete this file first.${advice ? ` ${advice}` : ''}`;
    throw refusal(`It holds a case, which would be lost. ${ways}`);
  }

  function look(text?: string): Destination | undefined {
    try {
      const destination = destinationOf(path);
      return mustWrite(destination, text) ? destination : undefined;
    } catch (error) {
      throw explained(error);
    }
  }

  const { file, existing } = look() ?? {};
  const place = existing?.isFile() ? identityOf(existing, path) : file;
  if (place && claimed.has(place)) throw refusal('Two results would go to this file. Give --out another file.');
  if (place) claimed.add(place);

  return {
    check: look,
    async write(content) {
      const isText = typeof content === 'string';
      // Much may have happened to the file during a long solve.
      const destination = look(isText ? content : undefined);
      await destination?.write(isText ? [content] : content).catch((error: NodeJS.ErrnoException) => {
        // A reader such as `head` may close the pipe early, which is not a failure.
        if (error.code !== 'EPIPE') throw explained(error);
      });
    },
  };
}
