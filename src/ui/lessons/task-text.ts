import { unitText } from '../../figures/units';
import type { Step } from '../../formats/lessons/lesson';
import { formatQuantity } from '../../figures/format';
import { CONTROLS } from './staging';

/** Whether the student makes the step's change with the controls, and not with a button. */
export const changesByHand = ({ change = {} }: Step): boolean => Object.keys(change).join() === 'set';

function instruction(id: string, value: number | boolean, currency: string): string {
  const control = CONTROLS.get(id);
  if (control?.kind !== 'slider') return `Switch **${control?.label}** ${value ? 'on' : 'off'}.`;
  const decimals = String(value).split('.')[1]?.length ?? 0;
  const amount = formatQuantity(Number(value), unitText(control.unit, currency), decimals);
  return `Set **${control.label}** to **${amount.replace('\u00a0%', '%')}**.`;
}

/** What the student is told to do, as a lesson's prose. Empty for a step that changes nothing. */
export function taskText(step: Step, currency: string): string {
  if (!step.change) return '';
  const settings = Object.entries(step.change.set ?? {});
  const byHand = settings.map(([id, value]) => instruction(id, value, currency)).join(' ');
  return step.task ?? (changesByHand(step) ? byHand : 'Now try it.');
}
