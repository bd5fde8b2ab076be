<script lang="ts">
  import { InputError, listFaults } from '../../model/input-error';
  import StudentPicker from '../library/StudentPicker.svelte';
  import { toasts } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import { BUILT_IN, referenceOf, type Entry } from './catalogue';
  import { addLessonFile } from './lesson-files';
  import LessonCard from './LessonCard.svelte';
  import { lessons } from '.';

  let refused = $state.raw<{ name: string; lines: string[] } | null>(null);
  let shared = $state.raw<Entry | null>(null);
  let printed = $state.raw<Entry | null>(null);
  let picker: HTMLInputElement;

  async function load() {
    const file = picker.files?.[0];
    if (!file) return;
    try {
      const { lesson } = await addLessonFile(file);
      refused = null;
      toasts.show(`“${lesson.title}” is now in the list of lessons.`);
    } catch (error) {
      const lines = error instanceof InputError ? listFaults(error.faults) : ['It could not be read. Try again.'];
      refused = { name: file.name, lines };
    }
    picker.value = '';
  }
</script>

<div class="stack">
  <div class="row top">
    <div>
      <h2>Predict, change, see, explain</h2>
      <p class="muted">Each lesson is an experiment. Your answers are checked against a real solve on this device.</p>
    </div>
    <StudentPicker />
    <button class="button" onclick={() => picker.click()}><Icon name="upload" />Load a lesson</button>
    <input
      type="file"
      accept=".json,application/json"
      aria-label="Lesson file"
      hidden
      bind:this={picker}
      onchange={load}
    />
  </div>

  {#if refused}
    <div class="notice error" role="alert">
      <strong>{refused.name} cannot be used as a lesson.</strong>
      <ul>
        {#each refused.lines as line, index (index)}<li>{line}</li>{/each}
      </ul>
    </div>
  {/if}

  <ol aria-label="Lessons">
    {#each [...BUILT_IN, ...lessons.own] as entry, index (entry.key)}
      <LessonCard
        {entry}
        number={index + 1}
        onshare={() => (shared = entry)}
        onprint={() => (printed = entry)}
        onremove={entry.isBuiltIn ? undefined : () => lessons.forget(entry)}
      />
    {/each}
  </ol>
</div>

{#if shared}
  {@const lesson = referenceOf(shared)}
  {#await import('../share/ShareDialog.svelte') then { default: ShareDialog }}
    <ShareDialog {lesson} onclose={() => (shared = null)} />
  {/await}
{/if}

{#if printed}
  {@const entry = printed}
  {#await import('./PrintDialog.svelte') then { default: PrintDialog }}
    <PrintDialog {entry} onclose={() => (printed = null)} />
  {/await}
{/if}

<style>
  .top {
    justify-content: space-between;
  }

  ol {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 19rem), 1fr));
    gap: var(--space-3);
    margin: 0;
    padding: 0;
    list-style: none;
  }

  ul {
    margin: var(--space-1) 0 0;
    padding-left: var(--space-4);
  }
</style>
