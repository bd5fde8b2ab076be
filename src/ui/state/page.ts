import { Cases } from './cases';
import { Holdings } from './holdings';
import { Solving } from './solving.svelte';

/** The whole state of one tab. */
export class Page extends Holdings {
  readonly cases = new Cases(this);
  readonly solving = new Solving(this);
  readonly ready = this.cases.ready;

  /** Hands the computer on. What the last student made stays theirs, and is no longer on screen or in the history. */
  async handTo(studentId?: string): Promise<void> {
    this.students.enrol();
    this.students.handTo(studentId);
    await this.cases.openExample();
    this.workbench.forgetHistory();
  }
}
