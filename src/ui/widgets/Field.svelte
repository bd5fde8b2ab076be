<!-- Shows a value as text, and passes on what is typed. Text that is refused stays, marked, until it is taken back. -->
<script lang="ts">
  import { tick, untrack } from 'svelte';
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { placePopover } from './place-popover';
  import { untakenText } from './untaken-text';

  interface Props extends Omit<HTMLInputAttributes, 'value'> {
    text: string;
    /** Returns why the typed text is refused, if it is. `before` is the field's text when the typing began. */
    take: (typed: string, before: string) => string | undefined;
    /** When to take text that is still being typed. Else it is taken on Enter, or as the field is left. */
    waitMs?: (typed: string, before: string) => number | undefined;
    /** What is wrong with the value itself. */
    fault?: string;
    /** Where there is no room under the field, its message floats, while the field has the focus. */
    floats?: boolean;
    /** Makes it a box of several lines. */
    rows?: number;
  }

  const { text, take, waitMs, fault, floats = false, rows, onkeydown, ...rest }: Props = $props();
  const messageId = $props.id();
  let input: HTMLInputElement | HTMLTextAreaElement;
  let problem = $state<string>();
  let isFocused = $state(false);
  let before: string | undefined;
  let isTakingEarly = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const held = $derived(text);
  const message = $derived(problem ?? fault);

  export const focus = () => input.focus();

  function showHeld() {
    clearTimeout(timer);
    untakenText.delete(input);
    [input.value, problem, before] = [held, undefined, undefined];
  }

  function offer() {
    clearTimeout(timer);
    if (untakenText.has(input)) problem = input.value === held ? undefined : take(input.value, before ?? held);
    if (!problem) untakenText.delete(input);
  }

  /** Leaves the text as it is typed, so that "1,0" can become "1,05". */
  async function offerEarly() {
    isTakingEarly = true;
    offer();
    await tick();
    isTakingEarly = false;
  }

  function commit() {
    offer();
    if (!problem) showHeld();
  }

  function oninput() {
    clearTimeout(timer);
    before ??= held;
    untakenText.set(input, showHeld);
    const ms = waitMs?.(input.value, before);
    if (ms === 0) void offerEarly();
    else if (ms) timer = setTimeout(offerEarly, ms);
  }

  /** A field also loses the focus as it is removed, and must then change nothing. */
  function leave() {
    queueMicrotask(() => {
      if (!input?.isConnected) return;
      isFocused = document.activeElement === input;
      commit();
    });
  }

  const onkey: Props['onkeydown'] = (event) => {
    if (event.key === 'Enter' && !rows) commit();
    if (event.key === 'Escape' && untakenText.has(input)) {
      // It would also close a dialog.
      event.preventDefault();
      showHeld();
    }
    onkeydown?.(event);
    if (event.defaultPrevented) showHeld();
  };

  $effect(() => {
    void held;
    if (!isTakingEarly) untrack(showHeld);
  });
  $effect(() => {
    const field = input;
    return () => {
      clearTimeout(timer);
      untakenText.delete(field);
    };
  });
</script>

<svelte:element
  this={rows ? 'textarea' : 'input'}
  {...rows ? { rows } : { type: 'text' }}
  autocomplete="off"
  spellcheck="false"
  data-field
  title={floats ? message : undefined}
  {...rest}
  aria-invalid={message ? true : rest['aria-invalid']}
  aria-describedby={message ? messageId : rest['aria-describedby']}
  bind:this={input}
  {oninput}
  onchange={leave}
  onblur={leave}
  onfocus={() => (isFocused = true)}
  onkeydown={onkey}
/>
{#if message && !floats}
  <span id={messageId} class="message" role="alert">{message}</span>
{:else if message && isFocused}
  <span id={messageId} class="message floating" role="alert" {@attach (tip) => placePopover(tip, input)}>
    {message}
  </span>
{/if}

<style>
  :where([data-field]) {
    width: 100%;
    text-overflow: ellipsis;
  }

  [data-field]:not(:hover, :focus)::-webkit-calendar-picker-indicator {
    display: none !important;
  }

  .numeric {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  :where([role='spinbutton']) {
    width: var(--field-width, 5.5rem);
    text-overflow: clip;
  }

  .message {
    grid-column: 1 / -1;
    order: 1;
    color: var(--violation);
    font-size: var(--text-sm);
  }

  .floating {
    position: fixed;
    z-index: 30;
    width: max-content;
    max-width: min(22rem, 100vw - 1rem);
    padding: var(--space-1) var(--space-2);
    border: 1px solid var(--violation);
    border-radius: var(--radius-sm);
    background: var(--violation-soft);
    color: var(--ink);
    font-weight: 400;
    white-space: normal;
    pointer-events: none;
  }
</style>
