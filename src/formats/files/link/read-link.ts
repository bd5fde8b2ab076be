import type { Case } from '../../../model/case';
import { isRecord } from '../../../model/checks/draft';
import { InputError, listFaults, quote } from '../../../model/input-error';
import { applyLevels, NEUTRAL_LEVELS, type Levels } from '../../../model/levels';
import { DAY_MINUTES } from '../../../model/time';
import { parseCaseToOpen, warnOfUnknownFields, type Warn } from '../../../model/validate-case';
import { EFFORTS } from '../../../solver/types';
import { applyChanges, ignoredChanges, isChange, pathOf, type Change } from './changes';
import { readHidden } from './hidden-controls';
import {
  LEFT_OUT,
  LEVEL_KEYS,
  LINK_VERSION,
  LONGEST_LINK,
  SELECTION_KINDS,
  type Link,
  type LinkedCase,
  type LinkedView,
} from './link';
import { decodeOutline, encodeOutline } from './outline-code';
import { unpack } from './packing';

/** Undefined for an id that names no example. */
export type FindExample = (id: string) => Promise<Case | undefined>;

const MOST_FAULTS_TOLD = 2;
const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;

const damaged = (why: string) => new InputError(`It is damaged: ${why}. Copy it again, whole.`);

/** Undoes what mail and chat programs do to a link: escaping it again, wrapping it, and taking in a full stop. */
function mended(hash: string): string {
  let text = hash.replace(/^#/, '');
  if (!text.includes('=')) text = text.replace(/%(3D|26|25)/gi, (escaped) => decodeURIComponent(escaped));
  return text
    .replace(/\s|%20|%0[AD]/gi, '')
    .replaceAll('&amp;', '&')
    .replace(/(?:[.,;:!?)\]>"'/]|%22|%3E){1,8}$/i, '');
}

function fieldsOf(hash: string): URLSearchParams {
  const text = hash.length > 2 * LONGEST_LINK ? hash : mended(hash);
  if (text.length > LONGEST_LINK) {
    const [length, limit] = [text.length, LONGEST_LINK].map((count) => count.toLocaleString('en'));
    throw new InputError(
      `It is too long: ${length} characters, and the limit is ${limit}. Ask for the case as a file.`,
    );
  }
  const fields = new URLSearchParams(text);
  const version = fields.get('v') ?? '';
  if (/^\d+$/.test(version) && Number(version) > LINK_VERSION)
    throw new InputError(
      'It was made by a newer Busbar. Go online and reload the page to update this one, or get a newer file of Busbar.',
    );
  if (version !== String(LINK_VERSION)) throw damaged(`it does not end in "v=${LINK_VERSION}", so it may be cut short`);
  return fields;
}

function numberIn(key: string, text: string): number {
  if (!NUMBER.test(text) || !Number.isFinite(Number(text))) throw damaged(`${quote(key)} is not a number`);
  return Number(text);
}

function unpackPart(text: string, what: string): Promise<unknown> {
  if (text !== LEFT_OUT) return unpack(text);
  throw new InputError(`Its ${what} was too large to go in a link. Ask for the ${what} as a file, and open that.`);
}

function validCase(data: unknown, warn?: Warn): Case {
  try {
    const busCase = parseCaseToOpen(data);
    if (warn) warnOfUnknownFields(data, 'case', warn);
    return busCase;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Its case has faults. ${listFaults(error.faults).slice(0, MOST_FAULTS_TOLD).join(' ')}`);
  }
}

async function readChanges(fields: URLSearchParams): Promise<Change[]> {
  const packed = fields.get('changes');
  const changes = packed === null ? [] : await unpack(packed);
  if (!Array.isArray(changes) || !changes.every(isChange)) throw damaged('its changes cannot be read');
  for (const [key, text] of fields) {
    if (!key.startsWith('set.')) continue;
    const value = text === 'true' || text === 'false' ? text === 'true' : numberIn(key, text);
    changes.push([pathOf(key.slice('set.'.length)), value]);
  }
  return changes;
}

function readLevels(fields: URLSearchParams): Levels {
  const levels = { ...NEUTRAL_LEVELS };
  for (const [key, text] of fields) {
    if (!key.startsWith('level.')) continue;
    const level = (Object.keys(levels) as (keyof Levels)[]).find((name) => key === `level.${LEVEL_KEYS[name]}`);
    if (!level) throw damaged(`there is no level named ${quote(key)}`);
    levels[level] = numberIn(key, text);
  }
  return levels;
}

async function readCase(
  fields: URLSearchParams,
  findExample: FindExample,
  warn?: Warn,
): Promise<LinkedCase | undefined> {
  const [example, packed] = [fields.get('example') ?? undefined, fields.get('case')];
  const [changes, levels] = [await readChanges(fields), readLevels(fields)];
  let busCase: Case | undefined;
  if (example !== undefined) {
    busCase = await findExample(example);
    if (!busCase) throw new InputError(`It names the example ${quote(example)}, which this Busbar does not have.`);
  } else if (packed !== null) busCase = validCase(await unpackPart(packed, 'case'), warn);
  else if ([...fields.keys()].some((key) => /^(set\.|level\.|changes$)/.test(key)))
    throw damaged('it has changes, but no case to make them in');
  else return undefined;

  const base = changes.length ? validCase(applyChanges(busCase, changes)) : busCase;
  const [ignored] = ignoredChanges(base, changes);
  if (ignored) throw new InputError(`It changes ${quote(ignored[0].join('.'))}, which the case does not have.`);
  const levelled = applyLevels(base, levels);
  if (levelled !== base) validCase(levelled);
  return { origin: { example, busCase }, base, levels };
}

async function readView(fields: URLSearchParams): Promise<LinkedView> {
  const wholeNumber = (key: string, min: number, max: number) => {
    const value = Number(fields.get(key) ?? NaN);
    return Number.isInteger(value) && value >= min && value <= max ? value : undefined;
  };
  const selected = fields.get('select') ?? '';
  const kind = SELECTION_KINDS.find((each) => selected.startsWith(`${each}:`));
  const packedLesson = fields.get('lesson-file');
  const lessonFile = packedLesson === null ? undefined : await unpackPart(packedLesson, 'lesson');
  if (lessonFile !== undefined && !isRecord(lessonFile)) throw damaged('its lesson cannot be read');
  return {
    tab: fields.get('view') ?? undefined,
    part: fields.get('part') ?? undefined,
    day: fields.get('day') ?? undefined,
    scenario: (wholeNumber('scenario', 1, Infinity) ?? 1) - 1,
    minute: wholeNumber('minute', 0, DAY_MINUTES),
    selection: kind && { kind, id: selected.slice(kind.length + 1) },
    hiddenControls: readHidden(fields),
    lesson: lessonFile ?? fields.get('lesson') ?? undefined,
  };
}

/** Throws an InputError whose message follows on "This link cannot be opened." Unknown fields are passed over. */
export async function readLink(hash: string, findExample: FindExample, warn?: Warn): Promise<Link> {
  const fields = fieldsOf(hash);
  const link = { ...(await readView(fields)), case: await readCase(fields, findExample, warn) };
  const packed = fields.get('plan');
  const effort = EFFORTS.find((each) => each === fields.get('effort'));
  if (!link.case || packed === null) return effort ? { ...link, recipe: { effort } } : link;
  const outline = decodeOutline(link.case.base, await unpack(packed));
  if (!outline) warn?.('The plan in this link does not fit its case, so the case is planned anew.');
  return { ...link, recipe: outline && { outline: encodeOutline(link.case.base, outline) } };
}
