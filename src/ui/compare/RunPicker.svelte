<script lang="ts">
  import { page, solving, store, workbench } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { inputDifferences } from './input-differences';
  import { CURRENT, runs, START } from './runs.svelte';

  let typedName = $state('');
  const { shown } = $derived(workbench);
  const { start } = $derived(page);

  /** Named after what was changed, where that is short. */
  const suggestedName = $derived.by(() => {
    if (!shown) return '';
    const changes = start ? inputDifferences([start.busCase, shown.busCase]) : [];
    if (!changes.length || changes.length > 2) return shown.busCase.name;
    return changes.map(({ label, values }) => `${label.replace(/^Bus: /, '')} ${values[1]}`).join('; ');
  });

  function save(event: SubmitEvent) {
    event.preventDefault();
    if (shown) runs.save(typedName.trim() || suggestedName, shown);
    typedName = '';
  }
</script>

{#snippet choice(id: string, name: string)}
  <label><input type="checkbox" checked={runs.chosen.includes(id)} onchange={() => runs.toggle(id)} />{name}</label>
{/snippet}

<section class="card stack wide" aria-labelledby="runs-title">
  <div class="row">
    <h2 id="runs-title">Runs to compare</h2>
    <form class="row" onsubmit={save}>
      <input type="text" aria-label="Name of the run" placeholder={suggestedName} bind:value={typedName} />
      <button class="button primary" disabled={!shown || solving.busy}><Icon name="add" />Save this run</button>
    </form>
  </div>
  <ul class="row">
    <li class:chosen={runs.chosen.includes(START)}>{@render choice(START, 'Starting plan')}</li>
    <li class:chosen={runs.chosen.includes(CURRENT)}>{@render choice(CURRENT, 'Current plan')}</li>
    {#each runs.entries as entry (entry.id)}
      <li class:chosen={runs.chosen.includes(entry.id)}>
        {@render choice(entry.id, entry.name)}
        <IconButton icon="trash" label="Delete {entry.name}" onclick={() => store.remove(entry.id, entry.name)} />
      </li>
    {/each}
  </ul>
</section>

<style>
  h2 {
    flex: 1 1 auto;
  }

  form {
    flex: 0 1 27rem;
    flex-wrap: nowrap;
    min-width: 0;
  }

  form input {
    flex: 1;
    text-overflow: ellipsis;
  }

  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li,
  label {
    display: flex;
    align-items: center;
  }

  li {
    border: 1px solid var(--line);
    border-radius: var(--radius-sm);
  }

  li.chosen {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  label {
    gap: var(--space-2);
    min-height: var(--control-height);
    padding: 0 var(--space-2);
    font-size: var(--text-sm);
    overflow-wrap: anywhere;
  }

  label input {
    flex: none;
  }
</style>
