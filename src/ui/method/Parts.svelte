<!-- The parts of a tab, of which one shows at a time, under its heading and a few words on what it is. -->
<script lang="ts" generics="Id extends string">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    parts: readonly { id: Id; label: string; heading: string }[];
    current: Id;
    onchoose: (id: Id) => void;
    children: Snippet;
  }

  const { label, parts, current, onchoose, children }: Props = $props();
</script>

<div class="stack">
  <header class="row">
    <h2>{parts.find(({ id }) => id === current)?.heading}</h2>
    <div class="parts" role="group" aria-label={label}>
      {#each parts as part (part.id)}
        <button class="button quiet" aria-pressed={part.id === current} onclick={() => onchoose(part.id)}>
          {part.label}
        </button>
      {/each}
    </div>
  </header>
  {@render children()}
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
