<script lang="ts" module>
  /** Kept from lesson to lesson, and never stored: the next student may have the same computer. */
  let name = $state('');
</script>

<script lang="ts">
  import { writeAnswers } from '../../formats/lesson/answers';
  import { formatCount } from '../../figures/format';
  import { view, workbench } from '../state';
  import { fileStem, saveFile } from '../widgets/files';
  import Icon from '../widgets/Icon.svelte';
  import { answerSheet } from './answer-sheet';
  import { BUILT_IN } from './catalogue';
  import type { LessonRun } from './lesson-run.svelte';
  import { lessons } from './lessons.svelte';
  import Paragraphs from './Paragraphs.svelte';

  const { run }: { run: LessonRun } = $props();
  const id = $props.id();
  const { entry } = $derived(run);
  const rightCount = $derived(run.progress.records.filter((record) => record.isRight).length);
  const following = $derived(entry.isBuiltIn ? BUILT_IN.at(BUILT_IN.indexOf(entry) + 1) : undefined);

  function saveAnswers(event: SubmitEvent) {
    event.preventDefault();
    const text = writeAnswers(answerSheet(run, name, workbench.busCase.currency));
    saveFile(`${fileStem(name)}.${entry.lesson.id}.answers.txt`, text, 'text/plain;charset=utf-8');
  }

  function showAll() {
    lessons.leave();
    view.tab = 'lessons';
    document.getElementById('tab-lessons')?.focus();
  }
</script>

<Paragraphs text={entry.lesson.takeaway} moments={run.moments} />
<p class="muted">
  You called {rightCount} of {formatCount(entry.lesson.steps.length, 'prediction')}.
  {#if rightCount < entry.lesson.steps.length}The ones that surprised you are the ones worth keeping.{/if}
</p>
<form onsubmit={saveAnswers}>
  <label for={id}>Your name, to hand in your answers</label>
  <div class="row">
    <input {id} type="text" autocomplete="name" required pattern=".*\S.*" maxlength="100" bind:value={name} />
    <button class="button"><Icon name="download" />Save my answers</button>
  </div>
</form>
<div class="row">
  {#if following}<button class="button primary" onclick={() => lessons.begin(following)}>Next lesson</button>{/if}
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
