import type { Case } from '../../model/case';
import { applyLevels, NEUTRAL_LEVELS, type LevelledCase, type Levels } from '../../model/levels';
import { newId } from '../../persistence/records';

/** What the user started from, and what Reset goes back to. */
export interface Origin {
  /** The id of an example. Left out for a custom case. */
  example?: string;
  busCase: Case;
}

/** One state of the work, never changed once made. A link needs only `origin`, `base` and `levels`. */
export interface Draft extends LevelledCase {
  /** Its place in the library. Every opened case gets a new one, so opening never overwrites saved work. */
  id: string;
  origin: Origin;
  /** False for an example or a link until its first edit: the library does not list those. */
  kept: boolean;
}

export interface DraftOptions {
  /** The example that the case is, or that `origin` is. */
  example?: string;
  /** What Reset goes back to, if not the case itself. */
  origin?: Case;
  /** Applied on top of the case. */
  levels?: Partial<Levels>;
  /** From a link or a lesson: it joins the library only once it is edited. */
  linked?: boolean;
}

export function newDraft(base: Case, { example, origin = base, levels, linked }: DraftOptions = {}): Draft {
  const allLevels = { ...NEUTRAL_LEVELS, ...levels };
  return {
    id: newId(),
    origin: { example, busCase: origin },
    kept: example === undefined && !linked,
    base,
    levels: allLevels,
    busCase: applyLevels(base, allLevels),
  };
}
