import type { Case, SitePin } from '../../model/case';
import { applyLevels, NEUTRAL_LEVELS, type LevelledCase, type Levels } from '../../model/levels';
import { newId, type Entry } from '../../persistence/records';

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
  /** Set for an example, a link or a lesson's case until it is changed: the library does not list those. */
  unlisted?: Entry['unlisted'];
  /** The result against which changes are shown. */
  startId?: string;
  /** For the report, by student. */
  notes?: Record<string, string>;
  /** In Beat the planner: what has been built, and not yet run. */
  design?: SitePin[];
}

export interface DraftOptions extends Pick<Draft, 'unlisted'> {
  /** What Reset goes back to, if not the case itself. */
  origin?: Origin;
  /** Applied on top of the case. */
  levels?: Levels;
}

export function newDraft(base: Case, options: DraftOptions = {}): Draft {
  const { origin = { busCase: base }, levels = NEUTRAL_LEVELS, unlisted } = options;
  return { id: newId(), origin, unlisted, base, levels, busCase: applyLevels(base, levels) };
}
