import type { Case } from '../../../model/case';
import type { Levels } from '../../../model/levels';
import type { Recipe } from './recipe';

export const LINK_VERSION = 1;
/** Of the part after the #. Every browser takes more, but mail and chat programs give up well before. */
export const LONGEST_LINK = 32_000;

/** A case as the user has it: what they started from, their edits, and the levels on top. */
export interface LinkedCase {
  /** With `example`, the link names the origin in place of holding it. */
  origin: { example?: string; busCase: Case };
  base: Case;
  levels: Levels;
}

export const SELECTION_KINDS = ['bus', 'site', 'node'] as const;

/** Where on the page a link leads. Ids that the page does not know are passed over. */
export interface LinkedView {
  tab?: string;
  /** Of a tab that has parts. */
  part?: string;
  /** The id of a day type. */
  day?: string;
  /** An index into that day type's scenarios. */
  scenario?: number;
  minute?: number;
  selection?: { kind: (typeof SELECTION_KINDS)[number]; id: string };
  hiddenControls?: string[];
  /** The id of a built-in lesson, or the contents of a lesson file, still to be validated. */
  lesson?: string | object;
}

export interface Link extends LinkedView {
  case?: LinkedCase;
  /** Of the sender's plan for that case. Left out, the plan is that of a cold solve. */
  recipe?: Recipe;
}

/** The name that each level has in a link. */
export const LEVEL_KEYS: Record<keyof Levels, string> = {
  powerPrice: 'power-price',
  sun: 'sun',
  demand: 'other-demand',
  chargerPrice: 'charger-price',
  gridFeePerMwh: 'grid-fee',
};

/** In place of a packed case or lesson that did not fit. */
export const LEFT_OUT = 'file';
