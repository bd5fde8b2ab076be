<script lang="ts">
  import { InputError } from '../../model/input-error';
  import type { CaseEntry } from '../../persistence/records';
  import { formatCount } from '../../figures/format';
  import { storage, workbench } from '../state';
  import { erasesAfterAWeek, SAFARI_ERASES } from '../state/keeping';
  import { openSaved } from '../state/opening';
  import Dialog from '../widgets/Dialog.svelte';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { backUp, copyCase, deleteCase, exportCase, importFile, listCases, renameCase } from './library-actions';

  const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

  const { onclose }: { onclose: () => void } = $props();
  let entries = $state.raw<CaseEntry[]>();
  let importProblem = $state('');
  let picker: HTMLInputElement;

  const refresh = async () => void (entries = await listCases());
  void refresh();

  async function open(id: string) {
    if (id === workbench.draft?.id || (await openSaved(id))) onclose();
    else await refresh();
  }

  function keepOpenCase() {
    workbench.edit('Add to the library', (busCase) => ({ ...busCase }));
    void refresh();
  }

  async function importPicked() {
    const file = picker.files?.[0];
    if (!file) return;
    importProblem = '';
    try {
      if ((await importFile(file)) === 'case') return onclose();
      await refresh();
    } catch (error) {
      importProblem = `${file.name}: ${error instanceof InputError ? error.message : 'The file could not be read.'}`;
    }
    picker.value = '';
  }
</script>

<Dialog title="Library" wide {onclose}>
  {#if storage.problem}<p class="notice warning">{storage.problem}</p>{/if}
  {#if erasesAfterAWeek()}<p class="notice warning">{SAFARI_ERASES}</p>{/if}
  {#if importProblem}<p class="notice error problem" role="alert">{importProblem}</p>{/if}

  {#if entries?.length}
    <ul aria-label="Saved cases">
      {#each entries as entry (entry.id)}
        {@const { id, name } = entry}
        <li>
          <div class="about">
            <input
              type="text"
              aria-label="Name of {name}"
              value={name}
              onchange={({ currentTarget }) => renameCase(id, currentTarget.value.trim() || name).then(refresh)}
            />
            <p class="muted">
              {formatCount(entry.trips, 'trip')}{entry.savedAt ? ` · saved ${WHEN.format(entry.savedAt)}` : ''}
              {#if id === workbench.draft?.id}<strong>· open now</strong>{/if}
            </p>
          </div>
          <div class="actions">
            <button class="button" aria-label="Open {name}" onclick={() => open(id)}>Open</button>
            <IconButton icon="copy" label="Copy {name}" onclick={() => copyCase(id).then(refresh)} />
            <IconButton icon="download" label="Export {name}" onclick={() => exportCase(id)} />
            <IconButton icon="trash" label="Delete {name}" onclick={() => deleteCase(entry, refresh).then(refresh)} />
          </div>
        </li>
      {/each}
    </ul>
  {:else if entries && !storage.problem}
    <p>Nothing here yet. A case is saved here by itself as soon as you change it or import it.</p>
  {/if}
  <p class="muted">
    The library lives in this browser alone. Closing a private window, or clearing the browser's data, empties it: back
    it up to keep it.
  </p>

  {#snippet actions()}
    {#if workbench.draft && !workbench.draft.kept}
      <button class="button" onclick={keepOpenCase}><Icon name="add" />Add the open case</button>
    {/if}
    <button class="button" onclick={() => picker.click()}><Icon name="upload" />Import a case or a backup</button>
    <button class="button" onclick={backUp}><Icon name="download" />Back up all</button>
    <input type="file" accept=".json,application/json" hidden bind:this={picker} onchange={importPicked} />
  {/snippet}
</Dialog>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-3);
    padding: var(--space-2) 0;
    border-bottom: 1px solid var(--line);
  }

  .about {
    flex: 1 1 16rem;
    min-width: 0;
  }

  .about input {
    width: 100%;
    margin-left: calc(-1px - var(--space-2));
    font-size: var(--text-md);
    font-weight: 600;
    text-overflow: ellipsis;
  }

  .about input:not(:hover, :focus) {
    border-color: transparent;
  }

  .actions {
    display: flex;
    gap: var(--space-1);
  }

  .problem {
    white-space: pre-line;
  }
</style>
