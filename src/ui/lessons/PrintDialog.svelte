<!-- A lesson on paper: a worksheet for the students, and a key for their teacher. -->
<script lang="ts">
  import type { Readings } from '../../formats/lessons/figures';
  import { writeKey, writeWorksheet } from '../../report/lesson-sheets';
  import { siteAddress } from '../one-file/whereabouts';
  import { page } from '../state';
  import { following } from '../state/task.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import { saveFile } from '../widgets/files';
  import Icon from '../widgets/Icon.svelte';
  import type { Entry } from './catalogue';
  import { lessonPlanner } from './lesson-run.svelte';
  import { Staging } from './staging';
  import { taskText } from './task-text';
  import { workThrough } from './work-through';

  const KINDS = { worksheet: 'Worksheet', key: 'Key and 45-minute plan' };

  const { entry, onclose }: { entry: Entry; onclose: () => void } = $props();
  const { lesson } = $derived(entry);
  let kind = $state<keyof typeof KINDS>('worksheet');
  let currency = $state('');
  let frame = $state<HTMLIFrameElement>();

  const work = following<Readings[]>(() => async (signal, report) => {
    const staging = await Staging.of(lesson, page.services.loadExample);
    currency = staging.after(0, []).busCase.currency;
    let soFar: Readings[] = [];
    for await (soFar of workThrough(lesson, staging, lessonPlanner(page, signal))) report(soFar);
    return soFar;
  });
  const readings = $derived(work.result ?? []);
  const solveCount = $derived(kind === 'key' ? lesson.steps.length + 1 : 1);
  const site = siteAddress();
  const address = $derived.by(() => {
    if (!entry.isBuiltIn) return `Open the lesson from its link, or drop its file on ${site ?? 'Busbar'}.`;
    return site
      ? `Open ${site}#lesson=${lesson.id}&v=1 in a browser.`
      : 'Open Busbar, and start this lesson under Lessons.';
  });
  const sheet = $derived.by(() => {
    if (readings.length < solveCount) return undefined;
    const tasks = lesson.steps.map((step) => taskText(step, currency));
    return (kind === 'key' ? writeKey : writeWorksheet)({ lesson, tasks, readings, currency, address });
  });
</script>

{#snippet actions()}
  <button
    class="button"
    disabled={!sheet}
    onclick={() => saveFile(`${lesson.id}.${kind}.html`, sheet ?? '', 'text/html')}
  >
    <Icon name="download" />Save
  </button>
  <button class="button primary" disabled={!sheet} onclick={() => frame?.contentWindow?.print()}>Print</button>
{/snippet}

<Dialog title="Print the lesson" wide {onclose} {actions}>
  <div class="row" role="group" aria-label="What to print">
    {#each Object.entries(KINDS) as [id, label] (id)}
      <button class="button" aria-pressed={kind === id} onclick={() => (kind = id as keyof typeof KINDS)}>
        {label}
      </button>
    {/each}
  </div>
  {#if sheet}
    <iframe class="paper" title={KINDS[kind]} sandbox="allow-same-origin allow-modals" srcdoc={sheet} bind:this={frame}
    ></iframe>
  {:else if work.error}
    <p class="notice error" role="alert">The lesson could not be solved. {work.error} Close this, and try again.</p>
  {:else}
    <label class="paper waiting muted">
      Solving the lesson for its figures…
      <progress max={solveCount} value={readings.length}></progress>
    </label>
  {/if}
</Dialog>

<style>
  .paper {
    flex: none;
    width: 100%;
    height: clamp(12rem, 100dvh - 15rem, 38rem);
    border: 1px solid var(--line);
    border-radius: var(--radius-sm);
  }

  .waiting {
    display: grid;
    place-content: center;
    justify-items: center;
    gap: var(--space-2);
  }

  progress {
    accent-color: var(--accent);
  }
</style>
