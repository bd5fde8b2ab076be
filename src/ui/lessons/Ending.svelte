<script lang="ts">
  import { formatCount } from '../format';
  import { view, workbench } from '../state';
  import { fileStem, saveFile } from '../widgets/files';
  import Icon from '../widgets/Icon.svelte';
  import { answerSheet } from './answer-sheet';
  import { BUILT_IN } from './catalogue';
  import type { LessonRun } from './lesson-run.svelte';
  import { lessons } from './lessons.svelte';
  import Paragraphs from './Paragraphs.svelte';

  const { run }: { run: LessonRun } = $props();
  const { entry } = $derived(run);
  const rightCount = $derived(run.progress.records.filter((record) => record.isRight).length);
  const following = $derived(entry.isBuiltIn ? BUILT_IN.at(BUILT_IN.indexOf(entry) + 1) : undefined);

  function saveAnswers() {
    const sheet = answerSheet(run, workbench.busCase.currency);
    saveFile(`${fileStem(entry.lesson.title)}.answers.txt`, sheet, 'text/plain;charset=utf-8');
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
<div class="row">
  {#if following}<button class="button primary" onclick={() => lessons.begin(following)}>Next lesson</button>{/if}
  <button class="button" onclick={showAll}>All lessons</button>
  <button class="button" onclick={saveAnswers}><Icon name="download" />Save my answers</button>
</div>
