import type { Entry } from '../../persistence/records';
import type { Store } from './store.svelte';

/** Who is at the computer. Answers to lessons, report notes and the name are each student's own. */
export class Students {
  constructor(private readonly store: Store) {}

  /** Undefined until someone has answered or written something. */
  get id(): string | undefined {
    return this.store.list('student').at(0)?.id;
  }

  get name(): string {
    return this.store.find(this.id)?.name ?? '';
  }

  set name(name: string) {
    this.store.put({ id: this.id, kind: 'student', name });
  }

  /** Whether a case was last saved by someone else who uses this computer. */
  isOthers(entry?: Entry): boolean {
    return this.store.list('student').length > 1 && !entry?.unlisted && entry?.student !== this.id;
  }

  /** The id to store a student's work under. */
  enrol(): string {
    return this.id ?? this.handTo();
  }

  /** Hands the computer to a student who has had it before, or else to a new one. */
  handTo(id?: string): string {
    return this.store.put({ id, kind: 'student', name: this.store.find(id)?.name ?? '' });
  }
}
