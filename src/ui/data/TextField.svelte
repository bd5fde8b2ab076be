<!-- One value of the case as text. What cannot be read stays in the field, with the reason beside it. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import type { FaultPath } from '../../model/input-error';
  import { isSameData } from '../../model/same-case';
  import { placePopover } from '../widgets/place-popover';
  import type { Codec } from './codecs';
  import { editing } from './editing.svelte';
  import { pathKey } from '../../model/paths';

  interface Props extends Omit<HTMLInputAttributes, 'value'> {
    path: FaultPath;
    codec: Codec;
    value: unknown;
    /** In a table there is no room under the field, so its fault floats, while the field has the focus. */
    inTable?: boolean;
    /** Replaces the plain edit of the field at `path`. */
    onvalue?: (value: unknown) => void;
  }

  const { path, codec, value, inTable = false, onvalue, ...rest }: Props = $props();
  const messageId = $props.id();
  let input: HTMLInputElement;
  let isFocused = $state(false);

  const text = $derived(codec.show(value));
  let problem = $derived.by((): string | undefined => void text);
  const message = $derived(problem ?? editing.faultAt(path));

  function commit() {
    const reading = codec.read(input.value);
    if ('problem' in reading) problem = reading.problem;
    else if (isSameData(reading.value, value)) problem = undefined;
    else problem = onvalue ? void onvalue(reading.value) : editing.set(path, reading.value);
    if (!problem) input.value = text;
  }

  function onkeydown({ key }: KeyboardEvent) {
    if (key === 'Escape') [input.value, problem] = [text, undefined];
  }

  $effect(() => void (input.value = text));
  $effect(() => {
    if (!editing.sought || pathKey(editing.sought) !== pathKey(path)) return;
    editing.sought = null;
    input.focus();
  });
</script>

<input
  type="text"
  autocomplete="off"
  spellcheck="false"
  list={codec.suggestions}
  placeholder={codec.placeholder}
  class:numeric={codec.isNumeric}
  {...rest}
  aria-invalid={message ? true : undefined}
  aria-describedby={message ? messageId : rest['aria-describedby']}
  bind:this={input}
  onchange={commit}
  onfocus={() => (isFocused = true)}
  onblur={() => queueMicrotask(() => (isFocused = false))}
  {onkeydown}
/>
{#if message && !inTable}
  <span id={messageId} class="message" role="alert">{message}</span>
{:else if message && isFocused}
  <span id={messageId} class="message floating" role="alert" {@attach (tip) => placePopover(tip, input)}>
    {message}
  </span>
{/if}

<style>
  input {
    width: 100%;
    text-overflow: ellipsis;
  }

  input:not(:hover, :focus)::-webkit-calendar-picker-indicator {
    display: none !important;
  }

  .numeric {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  .message {
    grid-column: 1 / -1;
    order: 1;
    color: var(--violation);
    font-size: var(--text-sm);
  }

  .floating {
    position: fixed;
    z-index: 10;
    width: max-content;
    max-width: min(22rem, 100vw - 1rem);
    padding: var(--space-1) var(--space-2);
    border: 1px solid var(--violation);
    border-radius: var(--radius-sm);
    background: var(--violation-soft);
    color: var(--ink);
    pointer-events: none;
  }
</style>
