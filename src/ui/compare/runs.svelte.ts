import { SvelteMap } from 'svelte/reactivity';
import * as v from 'valibot';
import { COLD, recipeNear, type Recipe } from '../../formats/files/link/recipe';
import { caseFaults } from '../../model/validate-case';
import { resultSchema, type Result } from '../../persistence/records';
import { page, results, store, toasts } from '../state';
import { reportDamaged } from '../state/cases';
import { audited } from '../state/results.svelte';

/** The two plans that can be compared without saving. */
export const [START, CURRENT] = ['start', 'current'];

/** A run whose plan the audit no longer accepts is planned again, from its duties and chargers or else from nothing. */
async function read(id: string): Promise<Result | undefined> {
  const item = await store.read(id);
  const { success, output } = v.safeParse(resultSchema, item?.body);
  if (!success || caseFaults(output.busCase).some((fault) => !fault.isPastLimit))
    return item && reportDamaged('The saved run', item);
  const result = await audited(output);
  if (result) return result;
  const make = async (recipe: () => Recipe) => results.make(output.busCase, recipe(), page.aside());
  const made = (await make(() => recipeNear(output)).catch(() => undefined)) ?? (await make(() => COLD));
  toasts.show(`The plan of this run breaks a rule, ${made ? 'so it was planned again' : 'and no other was found'}.`);
  return made;
}

/** The runs saved for comparing. */
class Runs {
  /** Ids in the order chosen. The first is the one that the others are compared with. */
  chosen = $state.raw([START, CURRENT]);
  readonly records = new SvelteMap<string, Result>();
  readonly entries = $derived(store.list('run'));

  async toggle(id: string): Promise<void> {
    this.chosen = this.chosen.includes(id) ? this.chosen.filter((other) => other !== id) : [...this.chosen, id];
    if (id === START || id === CURRENT || this.records.has(id)) return;
    const result = await read(id);
    if (result) this.records.set(id, result);
    else this.chosen = this.chosen.filter((other) => other !== id);
  }

  save(name: string, result: Result): void {
    const id = store.put({ kind: 'run', name }, result);
    this.records.set(id, result);
    this.chosen = [...this.chosen.filter((other) => other !== CURRENT), id, CURRENT];
  }
}

export const runs = new Runs();
