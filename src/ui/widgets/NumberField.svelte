<!-- A number input that passes on only numbers in its range, and says so when it holds anything else. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { describeRange, isInRange, type Range } from '../../model/fields';
  import { placePopover } from './place-popover';
  import { fieldText } from './typed-number';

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
  }

  const { value, label, range = {}, step = 1, onchange, likely, onclear, ...rest }: Props = $props();
  const problemId = $props.id();
  let input: HTMLInputElement;
  let problem = $state('');
  let timer: ReturnType<typeof setTimeout> | undefined;

  function showValue() {
    // Text that already means the value is left alone, so that "1.0" can become "1.05".
    const text = fieldText(value);
    if (text === '' || input.value === '' || Number(input.value) !== Number(text)) input.value = text;
    problem = '';
  }

  function commit() {
    clearTimeout(timer);
    const typed = input.valueAsNumber;
    const isCleared = onclear && input.value === '' && !input.validity.badInput;
    problem = isCleared || isInRange(typed, range) ? '' : `Enter ${describeRange(range)}.`;
    if (isCleared && value !== undefined) onclear();
    else if (!isCleared && !problem && fieldText(typed) !== fieldText(value)) onchange(typed);
  }

  function commitAfterPause() {
    clearTimeout(timer);
    if (likely && isInRange(input.valueAsNumber, likely)) commit();
    else if (input.value !== '') timer = setTimeout(commit, TYPING_PAUSE_MS);
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.key === 'Enter') commit();
    if (event.key === 'Escape') {
      clearTimeout(timer);
      showValue();
    }
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    const next = Number(fieldText((input.valueAsNumber || 0) + (event.key === 'ArrowUp' ? step : -step)));
    if (!isInRange(next, range)) return;
    input.value = String(next);
    commit();
  }

  const text = $derived(fieldText(value));
  $effect(() => {
    void text;
    untrack(showValue);
  });
  $effect(() => () => clearTimeout(timer));
</script>

<input
  type="number"
  step="any"
  aria-label={label}
  {...rest}
  aria-invalid={problem ? true : rest['aria-invalid']}
  aria-describedby={problem ? problemId : rest['aria-describedby']}
  bind:this={input}
  oninput={commitAfterPause}
  onchange={commit}
  onblur={() => problem && showValue()}
  {onkeydown}
/>
{#if problem}
  <span id={problemId} class="problem" role="alert" {@attach (tip) => placePopover(tip, input)}>{problem}</span>
{/if}

<style>
  input {
    width: var(--field-width, 5.5rem);
    font-variant-numeric: tabular-nums;
    text-align: right;
    appearance: textfield;
  }

  input::-webkit-inner-spin-button {
    display: none;
  }

  .problem {
    position: fixed;
    z-index: 30;
    max-width: 16rem;
    padding: var(--space-1) var(--space-2);
    border: 1px solid var(--violation);
    border-radius: var(--radius-sm);
    background: var(--violation-soft);
    color: var(--ink);
    font-size: var(--text-sm);
  }
</style>
