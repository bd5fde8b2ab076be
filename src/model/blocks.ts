import type { Case, Trip } from './case';
import { deadheadFinder } from './deadheads';
import { withFields } from './paths';

/** Riders stay aboard where a trip goes on from the same stop within this time. */
const THROUGH_MINUTES = 1;
const ROUNDING_MINUTES = 1e-3;

/** The values of `rules.keepBlocks`, by the command's word for each. */
export const BLOCK_CHOICES = {
  none: { label: 'Free', keepBlocks: undefined },
  through: { label: 'Through trips', keepBlocks: 'through' },
  all: { label: 'Whole blocks', keepBlocks: true },
} as const;

export type BlockChoice = keyof typeof BLOCK_CHOICES;

export const blockChoiceOf = ({ rules: { keepBlocks } }: Case): BlockChoice =>
  keepBlocks === true ? 'all' : keepBlocks || 'none';

export const withBlockChoice = (busCase: Case, choice: BlockChoice): Case => ({
  ...busCase,
  rules: withFields(busCase.rules, { keepBlocks: BLOCK_CHOICES[choice].keepBlocks }),
});

/** Whether any block has two trips. */
export function hasBlocks({ trips }: Case): boolean {
  const blocks = trips.flatMap(({ block }) => block ?? []);
  return new Set(blocks).size < blocks.length;
}

/** Two trips that one bus runs one after the other today. */
export interface BlockLink {
  before: Trip;
  after: Trip;
  /** The gap, less the straight deadhead. */
  slackMinutes: number;
  runsThrough: boolean;
}

/** The links of one day's blocks into which the straight deadhead fits. */
export function blockLinks(dayCase: Pick<Case, 'trips' | 'stops' | 'deadhead'>): BlockLink[] {
  const findDeadhead = deadheadFinder(dayCase);
  const latest = new Map<string, Trip>();
  const links: BlockLink[] = [];
  for (const after of dayCase.trips.toSorted((a, b) => a.start - b.start)) {
    if (after.block === undefined) continue;
    const before = latest.get(after.block);
    latest.set(after.block, after);
    if (!before) continue;
    const slackMinutes = after.start - before.end - (findDeadhead(before.to, after.from)?.minutes ?? Infinity);
    const runsThrough = before.to === after.from && slackMinutes <= THROUGH_MINUTES + ROUNDING_MINUTES;
    if (slackMinutes >= -ROUNDING_MINUTES) links.push({ before, after, slackMinutes, runsThrough });
  }
  return links;
}

/** Rule 32: the links that every plan of one day must keep. */
export function keptLinks(dayCase: Case): BlockLink[] {
  const { keepBlocks } = dayCase.rules;
  return keepBlocks ? blockLinks(dayCase).filter(({ runsThrough }) => runsThrough || keepBlocks !== 'through') : [];
}

/** Rule 31: the time kept free after a trip. */
export const recoveryMinutes = ({ recoveryShare = 0 }: Case['rules'], { start, end }: Trip): number =>
  recoveryShare * (end - start);

/** Rules 4 and 31. */
export const leastLayoverMinutes = (rules: Case['rules'], before: Trip): number =>
  Math.max(rules.minLayoverMinutes, recoveryMinutes(rules, before));

/** Whether a bus could not make this link if it were not kept. */
export const isTight = (rules: Case['rules'], { before, slackMinutes }: BlockLink): boolean =>
  slackMinutes < leastLayoverMinutes(rules, before) - ROUNDING_MINUTES;

/** Rules 30 to 32 speak of the ends of trips, which merging hides. */
export function mergeWarnings({ trips, rules, routeChangeCost }: Case): string[] {
  const blind = [
    routeChangeCost && 'a change of route within one is not paid for',
    rules.recoveryShare && 'recovery time comes only after its last part',
    rules.keepBlocks && 'one that joins two blocks is in neither',
  ].filter(Boolean);
  return blind.length && trips.some(({ sources = [] }) => sources.length > 1)
    ? [`Some trips are merged, so ${blind.join(', and ')}. Import them without merging to plan by every trip.`]
    : [];
}

/** Rule 30. */
export const changesRoute = ({ routeGroups }: Pick<Case, 'routeGroups'>, from: string, to: string): boolean =>
  from !== to && !routeGroups?.some((group) => group.includes(from) && group.includes(to));
