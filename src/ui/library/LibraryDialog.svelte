<script lang="ts">
  import { InputError } from '../../model/input-error';
  import { formatCount, formatWhen } from '../../figures/format';
  import { saveCaseFile } from '../shell/case-files';
  import { cases, page, store, workbench } from '../state';
  import { erasesAfterAWeek, SAFARI_ERASES } from '../state/keeping';
  import { messageOf } from '../state/task.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import { saveFile } from '../widgets/files';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { backUp } from './backups';
  import { copyCase, deleteItem, importFile, listed, openItem, renameCase } from './library-actions';
  import StudentPicker from './StudentPicker.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const entries = $derived(listed());
  let importProblem = $state('');
  let picker: HTMLInputElement;

  const saveBackup = () =>
    backUp(page).then(
      (backup) => saveFile(`busbar-backup-${new Date().toISOString().slice(0, 10)}.json`, backup),
      (error) => (importProblem = messageOf(error)),
    );

  async function importPicked() {
    const file = picker.files?.[0];
    picker.value = '';
    if (!file) return;
    importProblem = '';
    try {
      if ((await importFile(file)) === 'case') return onclose();
    } catch (error) {
      importProblem = `${file.name}: ${error instanceof InputError ? error.message : 'The file could not be read.'}`;
    }
  }
</script>

<Dialog title="Library" wide {onclose}>
  {#if store.problem}<p class="notice warning">{store.problem}</p>{/if}
  {#if erasesAfterAWeek()}<p class="notice warning">{SAFARI_ERASES}</p>{/if}
  {#if importProblem}<p class="notice error problem" role="alert">{importProblem}</p>{/if}

  {#if entries.length}
    <ul aria-label="Saved cases">
      {#each entries as entry (entry.id)}
        {@const { id, name, kind, trips = 0, savedAt } = entry}
        <li>
          <div class="about">
            <input
              type="text"
              aria-label="Name of {name}"
              value={name || 'Unnamed'}
              readonly={kind !== 'case'}
              onchange={({ currentTarget }) => renameCase(id, currentTarget.value.trim() || name)}
            />
            <p class="muted">
              {kind === 'case'
                ? formatCount(trips, 'trip')
                : kind === 'drawing'
                  ? 'A drawing'
                  : 'Other answers to this lesson'}{savedAt ? ` · saved ${formatWhen(savedAt)}` : ''}
              {#if page.students.isOthers(entry) && entry.student}· by {store.find(entry.student)?.name ||
                  'another student'}{/if}
              {#if id === workbench.draft?.id}<strong>· open now</strong>{/if}
            </p>
          </div>
          <div class="actions">
            <button class="button" aria-label="Open {name}" onclick={async () => (await openItem(entry)) && onclose()}>
              Open
            </button>
            {#if kind === 'case'}
              <IconButton icon="copy" label="Copy {name}" onclick={() => copyCase(id)} />
              <IconButton
                icon="download"
                label="Export {name}"
                onclick={() => cases.read(id).then((draft) => draft && saveCaseFile(draft.busCase))}
              />
            {/if}
            <IconButton icon="trash" label="Delete {name}" onclick={() => deleteItem(entry)} />
          </div>
        </li>
      {/each}
    </ul>
  {:else if !store.problem}
    <p>Nothing here yet. A case is saved here by itself as soon as you change it or import it.</p>
  {/if}
  <p class="muted">
    The library lives in this browser alone. Closing a private window, or clearing the browser's data, empties it: back
    it up to keep it.
  </p>

  {#snippet actions()}
    <StudentPicker />
    {#if workbench.draft && workbench.draft.unlisted}
      <button class="button" onclick={() => workbench.amend({ unlisted: undefined })}>
        <Icon name="add" />Add the open case
      </button>
    {/if}
    <button class="button" onclick={() => picker.click()}><Icon name="upload" />Import a case or a backup</button>
    <button class="button" onclick={saveBackup}><Icon name="download" />Back up all</button>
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
