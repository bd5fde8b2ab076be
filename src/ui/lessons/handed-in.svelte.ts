import { byLesson, holdAnswers, readHandIns, type HandIn, type PassedOver } from '../../formats/lessons/hand-ins';
import { view } from '../state';

/** The files that a teacher has dropped. They hold students' names, so they are never stored. */
class HandedIn {
  passedOver = $state.raw<PassedOver[]>([]);
  #handIns = $state.raw<HandIn[]>([]);
  readonly lessons = $derived(byLesson(this.#handIns));

  async add(files: File[]): Promise<void> {
    const { handIns, passedOver } = await readHandIns(files);
    this.#handIns = [...this.#handIns, ...handIns];
    this.passedOver = passedOver;
  }

  /** Takes files that are dropped anywhere on the page, if there are answers among them. */
  async claim(files: File[]): Promise<boolean> {
    if (!(await holdAnswers(files))) return false;
    await this.add(files);
    view.tab = 'class';
    return true;
  }

  clear(): void {
    [this.#handIns, this.passedOver] = [[], []];
  }
}

export const handedIn = new HandedIn();
