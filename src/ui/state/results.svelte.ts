import { SvelteMap } from 'svelte/reactivity';
import * as v from 'valibot';
import { followRecipe, type Recipe } from '../../formats/files/link/recipe';
import type { Case } from '../../model/case';
import { isReallyCheaper } from '../../model/cost-items';
import { hashData } from '../../model/hash';
import { caseKey } from '../../model/same-case';
import { caseFaults } from '../../model/validate-case';
import { bytesOfResult, dropResult, saveResult } from '../../persistence/caches';
import { resultSchema, type Result } from '../../persistence/records';
import { BOUND_VERSION, type Solve } from '../../solver/types';
import type { Connection } from './connection.svelte';

/** Each plan in memory is tried on every case shown, so there are few of them, and fewer of the large. */
const AT_HAND = { least: 5, most: 32, mostBytes: 16 * 2 ** 20 };

export const helping = () => import('../../insight/mutual-help');

/** Names the plan to show for a case, or with a recipe the plan that it gives. */
export const resultId = (busCase: Case, recipe?: Recipe): string =>
  caseKey(busCase) + (recipe ? ` ${hashData(recipe)}` : '');

/** A stored plan is trusted no more than a new one. It is priced anew, and undefined if the audit refuses it. */
export async function audited(stored: unknown): Promise<Result | undefined> {
  const { success, output } = v.safeParse(resultSchema, stored);
  if (!success || caseFaults(output.busCase).length) return undefined;
  const plan = (await helping()).repriced(output.busCase, output.plan);
  const lowerBound = output.provenBy === BOUND_VERSION ? output.plan.lowerBound : null;
  return plan && { ...output, plan: { ...plan, lowerBound } };
}

/** A plan that has been seen, or that a link can give, makes way only for one that is really cheaper. */
function replaces(offer: Result, held: Result): boolean {
  if (held.isShown || held.recipe) return isReallyCheaper(offer.plan.cost, held.plan.cost);
  if (offer.recipe) return !isReallyCheaper(held.plan.cost, offer.plan.cost);
  return offer.plan.cost.total < held.plan.cost.total;
}

/** For each case, the plan to show and the best bound. Views ask by id, and nobody else keeps a copy. */
export class Results {
  /** Hears that a plan that had been shown has been replaced. */
  onBetter?: (id: string) => void;
  readonly #atHand = new SvelteMap<string, Result>();
  /** The ids at hand. The last used comes last. */
  readonly #used = new Set<string>();
  /** By case key. */
  readonly #bounds = new Map<string, { lowerBound: number | null; provenBy?: number }>();

  constructor(
    private readonly connection: Connection,
    /** Those that must stay in memory. */
    private readonly neededIds: () => (string | undefined)[],
  ) {}

  get(id = ''): Result | undefined {
    return this.#atHand.get(id);
  }

  /** The same, looking in the database too. */
  async load(id = ''): Promise<Result | undefined> {
    const stored = id && !this.get(id) && (await this.connection.use((database) => database.get('results', id)));
    const result = stored ? await audited(stored) : undefined;
    if (stored && !result) await this.connection.use((database) => dropResult(database, id));
    if (result && !this.get(id)) this.#set(id, result);
    return this.get(id);
  }

  /** With `isWanted`, the user has asked for a better plan, so any saving counts. */
  offer(offer: Result, isWanted = false): Result {
    const id = resultId(offer.busCase);
    const held = this.get(id);
    const takes = !held || replaces(offer, held) || (isWanted && offer.plan.cost.total < held.plan.cost.total - 1e-4);
    const finished = offer.finished || Boolean(held?.finished);
    this.raiseBound(offer.busCase, offer.plan.lowerBound);
    const result = this.#set(
      id,
      takes
        ? { ...offer, finished, ...(held && { isShown: false, shownCost: held.shownCost }) }
        : finished === held.finished
          ? held
          : { ...held, finished },
    );
    if (takes && held?.isShown) this.onBetter?.(id);
    return result;
  }

  /** The same for a case whose plan may lie in the database, and would be forgotten if this one took its place. */
  async keep(offer: Result, isWanted = false): Promise<void> {
    const id = resultId(offer.busCase);
    await this.load(id);
    this.offer(offer, isWanted);
    await this.#save(id);
  }

  /** `isProven` says that a solve has run to the end of its proof. */
  raiseBound(busCase: Case, lowerBound: number | null, isProven = false): Promise<unknown> | undefined {
    const key = caseKey(busCase);
    const known = this.#bounds.get(key) ?? { lowerBound: null };
    if (!isProven && (lowerBound ?? -Infinity) <= (known.lowerBound ?? -Infinity)) return undefined;
    lowerBound = lowerBound === null ? known.lowerBound : Math.max(lowerBound, known.lowerBound ?? -Infinity);
    this.#bounds.set(key, { lowerBound, provenBy: isProven ? BOUND_VERSION : known.provenBy });
    const ofCase = [...this.#atHand].filter(([id]) => id.startsWith(key));
    for (const [id, result] of ofCase) this.#atHand.set(id, this.#withBound(result));
    return isProven ? Promise.all(ofCase.map(([id]) => this.#save(id))) : undefined;
  }

  /** Marks a case's plan as seen, and stores it. */
  async markShown(id: string): Promise<void> {
    const result = this.get(id);
    if (result) this.#set(id, { ...result, isShown: true, shownCost: result.plan.cost.total });
    await this.#save(id);
  }

  /** What a recipe gives, if that is known. */
  async find(busCase: Case, recipe: Recipe): Promise<Result | undefined> {
    const id = resultId(busCase, recipe);
    const found = (await this.load(id)) ?? (await this.load(resultId(busCase)));
    return found?.recipe && hashData(found.recipe) === hashData(recipe) ? this.#set(id, found) : undefined;
  }

  /** What a recipe gives, by a solve if need be. Undefined where it gives no plan. */
  async make(busCase: Case, recipe: Recipe, solve: Solve): Promise<Result | undefined> {
    const [id, found] = [resultId(busCase, recipe), await this.find(busCase, recipe)];
    if (found) return found;
    const { status, plan } = await followRecipe(busCase, recipe, solve);
    if (status !== 'solved') return undefined;
    // A quick search is no answer for those who ask for a normal one.
    const made = this.#set(id, { busCase, plan, recipe, finished: !('effort' in recipe && recipe.effort === 'quick') });
    await this.#save(id);
    return made;
  }

  /** The plans at hand that could be valid for a case, each once. The last used comes first. */
  likelyFor(busCase: Case): Result[] {
    const alike = [...this.#used]
      .flatMap((id) => this.get(id) ?? [])
      .filter((other) => other.busCase.trips.length === busCase.trips.length);
    return [...new Map(alike.map((other) => [other.plan.dispatch, other])).values()].reverse();
  }

  #withBound(result: Result): Result {
    const { lowerBound: known = null, provenBy } = this.#bounds.get(caseKey(result.busCase)) ?? {};
    const lowerBound = known === null ? null : Math.min(known, result.plan.cost.total);
    const plan = lowerBound === result.plan.lowerBound ? result.plan : { ...result.plan, lowerBound };
    // A view starts its work again for a new object, so one that has not changed stays the same.
    return plan === result.plan && provenBy === result.provenBy ? result : { ...result, provenBy, plan };
  }

  #set(id: string, given: Result): Result {
    const isNewProof = given.provenBy === BOUND_VERSION && !this.#bounds.get(caseKey(given.busCase))?.provenBy;
    void this.raiseBound(given.busCase, given.plan.lowerBound, isNewProof);
    const result = this.#withBound(given);
    this.#atHand.set(id, result);
    this.#used.delete(id);
    let bytes = 0;
    for (const [count, oldId] of [...this.#used.add(id)].reverse().entries()) {
      bytes += bytesOfResult(this.get(oldId) ?? result);
      const hasRoom = count < AT_HAND.least || (count < AT_HAND.most && bytes < AT_HAND.mostBytes);
      if (!hasRoom && !this.neededIds().includes(oldId))
        for (const each of [this.#atHand, this.#used]) each.delete(oldId);
    }
    return result;
  }

  /** A result only saves time, so a failure to store it is not worth a message. */
  async #save(id: string): Promise<void> {
    const result = this.get(id);
    if (result) await this.connection.use((database) => saveResult(database, id, result));
  }
}
