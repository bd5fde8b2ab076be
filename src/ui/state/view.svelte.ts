import { SvelteSet } from 'svelte/reactivity';
import type { Terms } from '../../analysis/appraisal';
import { dayTypesOf, type DayType } from '../../model/days';
import type { Workbench } from './workbench.svelte';

/** `id` is a bus's id in the plan, a site's stop id, or a node's id. It may name something that is gone. */
export interface Selection {
  kind: 'bus' | 'site' | 'node';
  id: string;
}

export const FIRST_MINUTE = 8 * 60;

/** What the user is looking at. One cursor, one day type, one scenario and one selection run through all views. */
export class View {
  /** A page's `view` in shell/tabs.ts. */
  tab = $state('plan');
  /** By tab, for a tab that has parts: the id of the one that shows. */
  readonly parts = $state<Record<string, string | undefined>>({});
  /** The time cursor, from 0 up to 1440. Fractional while playing. */
  minute = $state(FIRST_MINUTE);
  playing = $state(false);
  selection = $state.raw<Selection | null>(null);
  /** Ids of what-if controls that a teacher has hidden. */
  readonly hiddenControls = new SvelteSet<string>();
  /** The chosen day type. It is kept while the case lacks it, and the first stands in. */
  dayId = $state<string>();
  /** The horizon and the grant of the business case. */
  readonly terms = $state<Terms>({});
  #scenario = $state(0);

  constructor(private readonly workbench: () => Workbench) {}

  get lesson() {
    return this.workbench().lesson;
  }

  /** The only controls that show, while a lesson narrows them. */
  get lessonControls(): string[] | null {
    return this.lesson?.controls ?? null;
  }

  /** Of the plan on screen. */
  get dayTypes(): DayType[] {
    const { shown } = this.workbench();
    return shown ? dayTypesOf(shown.busCase) : [];
  }

  /** An index into `dayTypes`, always in range. The scenario stays if the new day type has it. */
  get day(): number {
    return Math.max(
      0,
      this.dayTypes.findIndex(({ id }) => id === this.dayId),
    );
  }

  set day(index: number) {
    const before = this.scenarios.at(this.scenario);
    this.dayId = index ? this.dayTypes[index].id : undefined;
    this.#scenario = Math.max(
      0,
      this.scenarios.findIndex(({ name }) => name === before?.name),
    );
  }

  /** Of the day type on screen. */
  get scenarios() {
    return this.dayTypes.at(this.day)?.busCase.scenarios ?? [];
  }

  /** An index into `scenarios`, always in range. */
  get scenario(): number {
    return this.#scenario < this.scenarios.length ? this.#scenario : 0;
  }

  set scenario(index: number) {
    this.#scenario = index;
  }

  showPart(tab: string, part: string): void {
    this.parts[tab] = part;
    this.tab = tab;
  }

  showsControl(id: string): boolean {
    return this.lessonControls?.includes(id) ?? !this.hiddenControls.has(id);
  }

  isSelected(kind: Selection['kind'], id: string): boolean {
    return this.selection?.kind === kind && this.selection.id === id;
  }

  /** Selects a thing, or lets go of it if it is selected. */
  toggle(kind: Selection['kind'], id: string): void {
    this.selection = this.isSelected(kind, id) ? null : { kind, id };
  }
}
