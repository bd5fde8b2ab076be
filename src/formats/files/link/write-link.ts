import { withVersion } from '../../../model/case-version';
import { NEUTRAL_LEVELS, type Levels } from '../../../model/levels';
import type { Case } from '../../../model/case';
import { withFields } from '../../../model/paths';
import { withoutShapes } from '../../../model/shapes';
import { changesBetween, type Change } from './changes';
import { writeHidden } from './hidden-controls';
import { LEFT_OUT, LEVEL_KEYS, LINK_VERSION, LONGEST_LINK, type Link, type LinkedCase } from './link';
import { pack } from './packing';

type Field = [key: string, value: string | number | undefined];

export interface WrittenLink {
  /** With its #. */
  hash: string;
  /** What did not fit. A link without its case or its lesson asks whoever opens it for the file. */
  leftOut: ('case' | 'lesson' | 'plan')[];
}

/** More than these are shorter packed. */
const MOST_PLAIN_CHANGES = 24;

/** Cases and lessons never change once made, and the address is written after every step of a slider. */
const packedParts = new WeakMap<object, Promise<string | null>>();

async function packOnce(part: object, packed = part): Promise<string> {
  if (!packedParts.has(part)) packedParts.set(part, pack(packed));
  return (await packedParts.get(part)) ?? LEFT_OUT;
}

async function recipeField({ recipe, lesson }: Link): Promise<Field> {
  if (recipe && 'outline' in recipe) return ['plan', await packOnce(recipe.outline)];
  return ['effort', recipe?.effort === 'normal' && !lesson ? undefined : recipe?.effort];
}

function isPlain([path, value]: Change): boolean {
  const hasPlainKeys = path.every((key) => typeof key === 'number' || /^[a-z]\w*$/i.test(key));
  return hasPlainKeys && (Number.isFinite(value) || typeof value === 'boolean');
}

/** What no plan depends on, and would make a link too long to send. */
const withoutBulk = (busCase: Case) => withFields(withoutShapes(busCase), { sourceYear: undefined });

async function caseFields({ origin, base, levels }: LinkedCase): Promise<Field[]> {
  // The version makes a Busbar that would drop some of the case's fields refuse the link.
  const sent = withoutBulk(origin.example ? origin.busCase : withVersion(origin.busCase));
  const changes = changesBetween(sent, withoutBulk(withVersion(base)));
  const plain = changes.length <= MOST_PLAIN_CHANGES ? changes.filter(isPlain) : [];
  const others = changes.filter((change) => !plain.includes(change));
  const movedLevels = (Object.keys(LEVEL_KEYS) as (keyof Levels)[]).filter(
    (key) => levels[key] !== NEUTRAL_LEVELS[key],
  );
  return [
    origin.example ? ['example', origin.example] : ['case', await packOnce(origin.busCase, sent)],
    ...plain.map(([path, value]): Field => [`set.${path.join('.')}`, String(value)]),
    ['changes', others.length ? await packOnce(others) : undefined],
    ...movedLevels.map((key): Field => [`level.${LEVEL_KEYS[key]}`, levels[key]]),
  ];
}

/** Chat programs end a link at a bracket or a quote, which encodeURIComponent leaves alone. */
function escape(value: string | number): string {
  const escaped = new URLSearchParams({ v: String(value) }).toString().slice('v='.length);
  return escaped.replaceAll('*', '%2A').replaceAll('%2C', ',').replaceAll('%3A', ':');
}

function hashOf(fields: Field[]): string {
  // The version comes last, so that a link that was cut short is never taken for another.
  const all: Field[] = [...fields, ['v', LINK_VERSION]];
  return `#${all.flatMap(([key, value]) => (value === undefined ? [] : `${key}=${escape(value)}`)).join('&')}`;
}

const isPacked = ([key]: Field) => key === 'case' || key === 'changes' || key === 'lesson-file';
const fits = (fields: Field[]) =>
  hashOf(fields).length <= LONGEST_LINK && !fields.some((field) => isPacked(field) && field[1] === LEFT_OUT);

export async function writeLink(link: Link): Promise<WrittenLink> {
  const { lesson, selection, scenario, minute } = link;
  const leftOut: WrittenLink['leftOut'] = [];
  const fields: Field[] = [
    ['view', link.tab],
    ['part', link.part],
    ['day', link.day],
    ['scenario', scenario ? scenario + 1 : undefined],
    ['minute', minute === undefined ? undefined : Math.floor(minute)],
    ['select', selection && `${selection.kind}:${selection.id}`],
    ...writeHidden(link.hiddenControls),
    ['lesson', typeof lesson === 'string' ? lesson : undefined],
  ];
  if (typeof lesson === 'object') {
    const field: Field = ['lesson-file', await packOnce(lesson)];
    if (!fits([...fields, field, ['case', 'none']])) leftOut.push('lesson');
    fields.push(leftOut.length ? ['lesson-file', LEFT_OUT] : field);
  }
  if (!link.case) return { hash: hashOf(fields), leftOut };

  // Where the origin and the changes do not fit together, the changed case alone may.
  const { origin, base } = link.case;
  const forms = origin.busCase === base ? [link.case] : [link.case, { ...link.case, origin: { busCase: base } }];
  for (const form of leftOut.length ? [] : forms) {
    const all = [...(await caseFields(form)), ...fields];
    if (!fits(all)) continue;
    const withPlan = [...all, await recipeField(link)];
    return fits(withPlan) ? { hash: hashOf(withPlan), leftOut } : { hash: hashOf(all), leftOut: ['plan'] };
  }
  return { hash: hashOf([['case', LEFT_OUT], ...fields]), leftOut: [...leftOut, 'case'] };
}
