import { wordsFor, type Reader } from './wording';

export type FaultPath = (string | number)[];

export interface Fault {
  /** The keys that lead to the field in a case or a plan. Empty where the fault is in no one field. */
  path: FaultPath;
  /** For people: `trips[3].end (trip "4")`, or `line 12`. May be empty. */
  place: string;
  /** What is wrong and how to cure it, in whole sentences. */
  message: string;
  /** Where the page's words differ from those above, which are the file's and the command's. */
  onPage?: { place: string; message: string };
  /** It is well-formed, but more than Busbar takes. */
  isPastLimit?: boolean;
}

/** Settles the choices of words that `either` left in a fault. */
export function worded(fault: Fault): Fault {
  const [command, onPage] = (['command', 'page'] as const).map((reader) => ({
    place: wordsFor(reader, fault.place),
    message: wordsFor(reader, fault.message),
  }));
  return describeFault(command) === describeFault(fault) ? fault : { ...fault, ...command, onPage };
}

export const faultOnPage = ({ onPage, ...fault }: Fault): Fault => ({ ...fault, ...onPage });

const MOST_LISTED_OF_A_KIND = 25;

export function describeFault({ place, message }: Pick<Fault, 'place' | 'message'>): string {
  return place ? `${place}: ${message}` : message;
}

/** "trips[].km": a path without its indices. */
export const pathShape = (path: FaultPath) =>
  path.map((key, depth) => (typeof key === 'number' ? '[]' : depth ? `.${key}` : key)).join('');

/** One line a fault. A fault that repeats down a long list is cut short, so that it hides no other. */
export function listFaults(faults: readonly Fault[], reader: Reader = 'command'): string[] {
  const counts = new Map<string, number>();
  const lines: string[] = [];
  for (const fault of faults) {
    const kind = pathShape(fault.path);
    const count = (counts.get(kind) ?? 0) + 1;
    counts.set(kind, count);
    if (count <= MOST_LISTED_OF_A_KIND) lines.push(describeFault(reader === 'page' ? faultOnPage(fault) : fault));
  }
  for (const [kind, count] of counts)
    if (count > MOST_LISTED_OF_A_KIND)
      lines.push(`… and ${count - MOST_LISTED_OF_A_KIND} more${kind && reader === 'command' ? ` in ${kind}` : ''}.`);
  return lines;
}

/** Bad input, as opposed to a bug. Its message is fit to show as it is. */
export class InputError extends Error {
  override name = 'InputError';
  readonly faults: Fault[];

  constructor(faults: Fault[]);
  constructor(message: string, place?: string);
  constructor(faultsOrMessage: Fault[] | string, place = '') {
    const faults = (
      typeof faultsOrMessage === 'string' ? [{ path: [], place, message: faultsOrMessage }] : faultsOrMessage
    ).map(worded);
    super(listFaults(faults).join('\n'));
    this.faults = faults;
  }
}

const LONGEST_QUOTE = 60;

/** A user's text in quotes, cut short and free of control characters. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** `"a", "b" and 3 more`. */
export function quoteSome(texts: readonly string[], most = 8): string {
  const shown = texts.slice(0, most).map(quote).join(', ');
  return texts.length > most ? `${shown} and ${texts.length - most} more` : shown;
}
