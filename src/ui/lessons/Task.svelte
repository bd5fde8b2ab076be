<!-- What the student is to change, and how far the page has got with it. -->
<script lang="ts">
  import type { Step } from '../../formats/lessons/lesson';
  import { isSameProblem } from '../../model/same-case';
  import { solving, workbench } from '../state';
  import type { LessonRun } from './lesson-run.svelte';
  import { lessons } from '.';
  import Prose from './Prose.svelte';
  import { changesByHand, taskText } from './task-text';
  import Waiting from './Waiting.svelte';

  const { run, step }: { run: LessonRun; step: Step } = $props();

  const isByHand = $derived(changesByHand(step));
  const isUntouched = $derived(isSameProblem(workbench.busCase, run.before.busCase));
  const task = $derived(taskText(step, workbench.busCase.currency));
</script>

<p class="task"><Prose text={task} moments={run.moments} /></p>
<div role="status">
  {#if run.isStaged && (solving.busy || !run.hasMissedGoal)}
    <Waiting />
  {:else if !isUntouched}
    <p class="muted">
      {run.hasMissedGoal ? 'Not there yet. Try another value.' : 'The case is not yet as this step needs it.'}
    </p>
  {:else if isByHand}
    <p class="muted">The controls are below, under “What if”.</p>
  {/if}
</div>
<div>
  <button class="button" class:primary={!isByHand} onclick={() => lessons.stage()}>
    {step.goal ? 'Show me one way' : isByHand ? 'Do it for me' : 'Make the change'}
  </button>
</div>

<style>
  .task {
    padding: var(--space-3) var(--space-4);
    border-left: 4px solid var(--copper);
    border-radius: var(--radius-sm);
    background: var(--copper-soft);
  }
</style>
