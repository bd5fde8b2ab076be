<!-- Gathers the questions that previews raise, and gives their answers as options. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Question } from '../../../formats/import/import-result';
  import { answersOf, withAnswer, withQuestion, type Answer, type Asked } from './answers';
  import QuestionField from './QuestionField.svelte';

  const { question, onanswers }: { question?: Question; onanswers: (answers: Record<string, Answer>) => void } =
    $props();
  let asked = $state.raw<Asked[]>([]);

  function answer(index: number, value?: Answer) {
    asked = withAnswer(asked, index, value);
    onanswers(answersOf(asked));
  }

  $effect(() => {
    // The rate has its own field, among the questions about the town.
    if (question && question.option !== 'rate')
      asked = withQuestion(
        untrack(() => asked),
        question,
      );
  });
</script>

<div class="stack" aria-live="polite" class:empty={!asked.length}>
  {#each asked as entry, index (entry.question.option + index)}
    <QuestionField asked={entry.question} answer={entry.answer} onanswer={(value) => answer(index, value)} />
  {/each}
</div>

<style>
  .empty {
    position: absolute;
  }
</style>
