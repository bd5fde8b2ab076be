<script lang="ts">
  import { scoreOf, writeAnswers } from '../../formats/lessons/answers';
  import { formatCount } from '../../figures/format';
  import { store, students, view, workbench } from '../state';
  import { fileStem, saveFile } from '../widgets/files';
  import Icon from '../widgets/Icon.svelte';
  import { answerSheet } from './answer-sheet';
  import { BUILT_IN } from './catalogue';
  import type { LessonRun } from './lesson-run.svelte';
  import { lessons } from '.';
  import Paragraphs from './Paragraphs.svelte';

  const { run }: { run: LessonRun } = $props();
  const id = $props.id();
  const { entry } = $derived(run);
  let name = $derived(students.name);
  let isHandedIn = $state(false);
  const { right, marked } = $derived(scoreOf(answerSheet(run, name, workbench.busCase.currency)));
  const following = $derived(entry.isBuiltIn ? BUILT_IN.at(BUILT_IN.indexOf(entry) + 1) : undefined);

  async function saveAnswers(event: SubmitEvent) {
    event.preventDefault();
    const text = writeAnswers(answerSheet(run, name, workbench.busCase.currency));
    const fileName = `${fileStem(name)}.${entry.lesson.id}.answers.txt`;
    [students.name, run.isClaimed, isHandedIn] = [name.trim(), false, true];
    // A student may close the tab as soon as the file is there.
    await store.flush();
    saveFile(fileName, text, 'text/plain;charset=utf-8');
  }

  function startAsNewStudent() {
    students.handTo();
    run.isClaimed = true;
    lessons.start(run);
    workbench.forgetHistory();
  }

  function showAll() {
    void lessons.leave();
    view.tab = 'lessons';
    document.getElementById('tab-lessons')?.focus();
  }
</script>

{#if run.isClaimed || isHandedIn}
  <Paragraphs text={entry.lesson.takeaway} moments={run.moments} />
  <p class="muted">
    You called {right} of {formatCount(marked, 'prediction')}.
    {#if right < marked}The ones that surprised you are the ones worth keeping.{/if}
  </p>
{/if}
{#if run.isClaimed}
  <form onsubmit={saveAnswers}>
    <label for={id}>Your name, to hand in your answers</label>
    <div class="row">
      <input {id} type="text" autocomplete="off" required pattern=".*\S.*" maxlength="100" bind:value={name} />
      <button class="button primary"><Icon name="download" />Save my answers</button>
    </div>
  </form>
{:else}
  <div class="notice stack" role="group" aria-label="Who is it?">
    <p>
      {isHandedIn
        ? 'Your answers are saved as a file.'
        : `${students.name || 'Someone'} has finished this lesson here.`}
      Who is at the computer now?
    </p>
    <div class="row">
      <button class="button" onclick={() => (run.isClaimed = true)}>
        {students.name ? `I am ${students.name}` : 'That was me'}
      </button>
      <button class="button" onclick={startAsNewStudent}>New student</button>
    </div>
  </div>
{/if}
<div class="row">
  {#if following && (run.isClaimed || isHandedIn)}<button class="button" onclick={() => lessons.begin(following)}>
      Next lesson
    </button>{/if}
  <button class="button" onclick={showAll}>All lessons</button>
</div>

<style>
  form {
    display: grid;
    gap: var(--space-1);
    font-size: var(--text-sm);
  }

  input {
    flex: 1 1 6rem;
    width: 0;
  }
</style>
