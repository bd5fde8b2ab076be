<script lang="ts">
  import type { Step } from '../../formats/lessons/lesson';
  import { brokenClaims } from '../../formats/lessons/marking';
  import type { LessonRun } from './lesson-run.svelte';
  import { lessons } from '.';
  import Paragraphs from './Paragraphs.svelte';
  import Prediction from './Prediction.svelte';
  import Prose from './Prose.svelte';
  import Result from './Result.svelte';
  import Task from './Task.svelte';
  import Waiting from './Waiting.svelte';

  const { run, step }: { run: LessonRun; step: Step } = $props();
  const { phase, moments, record } = $derived(run);
  const isLast = $derived(run.number === run.entry.lesson.steps.length);

  function next() {
    run.advance();
    lessons.stage();
  }
</script>

{#if phase === 'predict'}
  <Paragraphs text={step.text} {moments} />
  <Prediction predict={step.predict} {moments} isReady={!run.isWaitingForStart} onguess={(guess) => run.guess(guess)} />
  {#if run.isWaitingForStart && run.isStaged}
    <Waiting />
  {:else if !run.isStaged}
    <p class="row muted">
      The case on screen is not the one in question.
      <button class="button" onclick={() => lessons.stage()}>Go back to it</button>
    </p>
  {/if}
{:else if phase === 'change'}
  <Task {run} {step} />
{:else}
  <Result {step} guess={record.guess ?? NaN} {moments} />
  {#if !run.isStaged}
    <p class="row muted">
      The case on screen has changed since.
      <button class="button" onclick={() => lessons.stage()}>Go back to it</button>
    </p>
  {/if}
  <Paragraphs text={step.look} {moments} />
  {#if phase === 'see'}
    <label class="why">
      <span><Prose text={step.why ?? ''} {moments} /></span>
      <textarea
        rows="2"
        maxlength="2000"
        placeholder="In your own words"
        value={record.note ?? ''}
        oninput={({ currentTarget }) => run.writeNote(currentTarget.value)}></textarea>
    </label>
    <div><button class="button primary" onclick={() => run.explain()}>Show the explanation</button></div>
  {:else}
    {@const broken = brokenClaims(step, moments)}
    <div class="stack explanation" tabindex="-1" data-arrival={step.why ? '' : undefined}>
      <h4 class="eyebrow">Why</h4>
      {#if record.note?.trim()}<blockquote class="muted">You wrote: {record.note}</blockquote>{/if}
      {#if broken.length}
        <p class="notice warning" role="alert">
          This solve came out otherwise than the lesson expects ({broken.join('; ')}). Trust the figures over the words.
        </p>
      {/if}
      <Paragraphs text={step.explain} {moments} />
    </div>
    <div><button class="button primary" onclick={next}>{isLast ? 'Finish the lesson' : 'Next step'}</button></div>
  {/if}
{/if}

<style>
  .why {
    display: grid;
    gap: var(--space-2);
  }

  .why span {
    font-weight: 650;
  }

  .explanation {
    gap: var(--space-2);
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
    outline: none;
  }

  blockquote {
    margin: 0;
    padding-left: var(--space-3);
    border-left: 2px solid var(--line-strong);
    white-space: pre-wrap;
  }
</style>
