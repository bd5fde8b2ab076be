<!-- The parts of a tab, of which one shows at a time, under its heading. -->
<script lang="ts" module>
  import type { Component } from 'svelte';
  import { view, type Solved } from '../state';

  export interface Part {
    /** Appears in links, so it never changes. */
    id: string;
    label: string;
    heading: string;
    content: Component<Solved>;
  }
</script>

<script lang="ts">
  interface Props extends Solved {
    tab: string;
    label: string;
    parts: Part[];
  }

  const { tab, label, parts, busCase, plan }: Props = $props();
  const current = $derived(parts.find(({ id }) => id === view.parts[tab]) ?? parts[0]);
</script>

<div class="stack">
  <header class="row">
    <h2>{current.heading}</h2>
    <div class="parts" role="group" aria-label={label}>
      {#each parts as part (part.id)}
        <button class="button quiet" aria-pressed={part === current} onclick={() => (view.parts[tab] = part.id)}>
          {part.label}
        </button>
      {/each}
    </div>
  </header>
  <current.content {busCase} {plan} />
</div>

<style>
  header {
    flex-wrap: wrap-reverse;
    justify-content: space-between;
  }

  h2 {
    font-size: 1.25rem;
  }

  .parts {
    display: flex;
    padding: 2px;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius-sm) + 2px);
    background: var(--surface);
  }

  .stack :global(.lead-in) {
    max-width: 68rem;
    color: var(--ink-soft);
  }

  @media (width < 30rem) {
    .parts {
      flex: 1 0 100%;
    }

    button {
      flex: auto;
      padding: 0 var(--space-1);
    }
  }
</style>
