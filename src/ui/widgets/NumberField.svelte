<!-- A field that passes on only numbers in its range. It is not `type="number"`, which drops a decimal comma. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { isInRange, type Range } from '../../model/fields';
  import Field from './Field.svelte';
  import { fieldText, readNumber } from './typed-number';

  /** Long enough that "180" is not solved as 1 and 18 first. */
  const TYPING_PAUSE_MS = 500;

  interface Props extends Omit<HTMLInputAttributes, 'value' | 'onchange' | 'step'> {
    value: number | undefined;
    /** The accessible name. Leave it out where a <label> names the field. */
    label?: string;
    range?: Range;
    /** What an arrow key adds. */
    step?: number;
    onchange: (value: number) => void;
    /** Typed values that are passed on at once, without the pause. */
    likely?: Range;
    /** Lets the field be emptied. */
    onclear?: () => void;
    floats?: boolean;
  }

  const { value, label, range = {}, step = 1, onchange, likely, onclear, ...rest }: Props = $props();
  const text = $derived(fieldText(value));
  const read = (typed: string, before: string) => readNumber(typed, range, before ? Number(before) : undefined);

  function take(typed: string, before: string) {
    if (onclear && !typed.trim()) return void onclear();
    const reading = read(typed, before);
    if ('problem' in reading) return reading.problem;
    if (fieldText(reading.value) !== text) onchange(reading.value);
  }

  function waitMs(typed: string, before: string) {
    const reading = read(typed, before);
    if (likely && 'value' in reading && isInRange(reading.value, likely)) return 0;
    return typed ? TYPING_PAUSE_MS : undefined;
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }) {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    const reading = read(event.currentTarget.value, text);
    const from = 'value' in reading ? reading.value : (value ?? 0);
    const next = Number(fieldText(from + (event.key === 'ArrowUp' ? step : -step)));
    if (isInRange(next, range)) onchange(next);
  }
</script>

<!-- A phone's keypad for decimals has no minus. -->
<Field
  role="spinbutton"
  class="numeric"
  inputmode={(range.min ?? range.above ?? -1) >= 0 ? 'decimal' : undefined}
  aria-label={label}
  aria-valuenow={value}
  floats
  {...rest}
  {text}
  {take}
  {waitMs}
  {onkeydown}
/>
