<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';
  import { formatCount } from '../../figures/format';
  import { view } from '../state';
  import { CONTROL_GROUPS } from '../what-if/controls';

  const GROUPS = [...CONTROL_GROUPS, { title: 'Search', controls: [{ id: 'solver', label: 'Effort' }] }];
  const ALL_IDS = GROUPS.flatMap(({ controls }) => controls.map(({ id }) => id));

  const { hidden }: { hidden: SvelteSet<string> } = $props();
</script>

<details>
  <summary>
    Hide controls <span class="muted">
      {hidden.size ? `${formatCount(hidden.size, 'control')} hidden` : 'for teachers'}
    </span>
  </summary>
  <div class="stack">
    <p class="muted">
      Whoever opens the link or the one file does not see the ticked controls. It keeps a class on topic, and locks
      nothing.
    </p>
    <div class="row">
      <button class="button" onclick={() => ALL_IDS.forEach((id) => hidden.add(id))}>Hide all</button>
      <button class="button" onclick={() => hidden.clear()}>Hide none</button>
      {#if view.hiddenControls.size}
        <button class="button" onclick={() => view.hiddenControls.clear()}>Show all on this page</button>
      {/if}
    </div>
    <div class="groups">
      {#each GROUPS as { title, controls } (title)}
        <fieldset>
          <legend class="eyebrow">{title}</legend>
          {#each controls as { id, label } (id)}
            <label>
              <input
                type="checkbox"
                aria-label="Hide {label}"
                bind:checked={() => hidden.has(id), (isHidden) => (isHidden ? hidden.add(id) : hidden.delete(id))}
              />
              {label}
            </label>
          {/each}
        </fieldset>
      {/each}
    </div>
  </div>
</details>

<style>
  details {
    border-top: 1px solid var(--line);
  }

  summary {
    padding: var(--space-3) 0 var(--space-2);
    font-weight: 650;
  }

  summary .muted {
    margin-left: var(--space-2);
    font-weight: 400;
  }

  .groups {
    columns: 11rem;
  }

  fieldset {
    margin: 0 0 var(--space-3);
    padding: 0;
    border: 0;
    break-inside: avoid;
  }

  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: 1.75rem;
    font-size: var(--text-sm);
  }

  input {
    flex: none;
  }
</style>
