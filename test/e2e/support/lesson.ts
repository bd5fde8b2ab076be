import { readdirSync, readFileSync } from 'node:fs';
import { expect, type Locator } from '@playwright/test';
import type { Lesson, Step } from '../../../src/formats/lessons/lesson';
import { CONTROL_GROUPS } from '../../../src/ui/what-if/controls';
import type { App } from './app';

const FOLDER = new URL('../../../src/ui/lessons/built-in/', import.meta.url);
const CONTROLS = CONTROL_GROUPS.flatMap(({ controls }) => controls);

export const BUILT_IN_LESSONS: Lesson[] = readdirSync(FOLDER)
  .sort()
  .map((name) => JSON.parse(readFileSync(new URL(name, FOLDER), 'utf8')));

/** A student at the lesson panel. */
export class Student {
  readonly panel: Locator;

  constructor(private readonly app: App) {
    this.panel = app.page.getByRole('region', { name: 'Lesson', exact: true });
  }

  /** Picks the first choice, or guesses a number. */
  async predict({ predict }: Pick<Step, 'predict'>, guess = 1): Promise<void> {
    if (predict.choices) await this.panel.getByRole('radio').first().check();
    else await this.panel.getByLabel('Your guess').fill(String(guess));
    await this.app.button('Lock in my prediction').click();
  }

  /** With the what-if controls, where the step leaves it to the student. */
  async change({ change }: Step): Promise<void> {
    if (!change) return;
    if (Object.keys(change).join() !== 'set') return this.app.button('Make the change').click();
    for (const [id, value] of Object.entries(change.set ?? {})) {
      const name = CONTROLS.find((control) => control.id === id)?.label ?? id;
      if (typeof value === 'boolean') await this.app.page.getByRole('switch', { name, exact: true }).setChecked(value);
      else
        await this.app
          .field(name)
          .fill(String(value))
          .then(() => this.app.page.keyboard.press('Enter'));
    }
  }

  async awaitResult(): Promise<void> {
    await expect(this.panel).toContainText('The solve says');
  }
}
