<!-- A button that drops a list of <MenuItem>s. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';
  import type { IconName } from './icons';
  import { placePopover } from './place-popover';

  interface Props {
    label: string;
    /** With an icon, the label gives way on a narrow screen. */
    icon?: IconName;
    children: Snippet;
  }

  const { label, icon, children }: Props = $props();
  let root: HTMLElement;
  let button: HTMLElement;
  let open = $state(false);

  function close() {
    open = false;
    button.focus();
  }

  function closeIfOutside({ target }: Event) {
    if (open && target instanceof Node && !root.contains(target)) open = false;
  }

  function onkeydown(event: KeyboardEvent) {
    if (!open) return;
    if (event.key === 'Escape') close();
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    const items = [...root.querySelectorAll<HTMLElement>('.list button:enabled')];
    const index = items.findIndex((item) => item === document.activeElement);
    items.at(event.key === 'ArrowDown' ? (index + 1) % items.length : Math.max(index, 0) - 1)?.focus();
  }

  function closeOnChoice({ target }: Event) {
    if (target instanceof Element && target.closest('button')) close();
  }
</script>

<svelte:document onpointerdown={closeIfOutside} onfocusin={closeIfOutside} onwheel={closeIfOutside} />

<div class="menu" role="presentation" bind:this={root} {onkeydown}>
  <button
    type="button"
    class="button quiet"
    class:shrinks={icon}
    aria-expanded={open}
    bind:this={button}
    onclick={() => (open = !open)}
  >
    {#if icon}<Icon name={icon} />{/if}
    <span class="label" class:optional={icon}>{label}</span>
    {#if !icon}<Icon name="chevron" />{/if}
  </button>
  {#if open}
    <div
      class="list"
      role="presentation"
      popover="manual"
      onclick={closeOnChoice}
      {@attach (list) => placePopover(list, button)}
    >
      {@render children()}
    </div>
  {/if}
</div>

<style>
  .menu,
  .button {
    min-width: 0;
    max-width: 100%;
  }

  .label {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .list {
    position: fixed;
    inset: auto;
    z-index: 25;
    margin: 0;
    border: 0;
    width: max-content;
    min-width: 13rem;
    max-width: min(26rem, 100vw - 1rem);
    max-height: calc(100dvh - 7rem);
    padding: var(--space-1);
    overflow-y: auto;
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    color: var(--ink);
  }

  @media (max-width: 860px) {
    .optional {
      position: absolute;
      width: 1px;
      clip-path: inset(50%);
    }

    .button.shrinks {
      width: var(--control-height);
      padding: 0;
    }
  }
</style>
