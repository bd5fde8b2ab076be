<!-- A lesson on paper: a worksheet for the students, and a key for their teacher. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Readings } from '../../formats/lesson/figures';
  import { helpEachOther } from '../../insight/mutual-help';
  import type { Case } from '../../model/case';
  import type { Solved } from '../../model/plan';
  import { writeKey, writeWorksheet } from '../../report/lesson-sheets';
  import { loadExample } from '../state/examples';
  import { ask, solveAside } from '../state/planner';
  import Dialog from '../widgets/Dialog.svelte';
  import { saveFile } from '../widgets/files';
  import Icon from '../widgets/Icon.svelte';
  import type { Entry } from './catalogue';
  import { Staging } from './staging';
  import { taskText } from './task-text';
  import { workThrough } from './work-through';

  const KINDS = { worksheet: 'Worksheet', key: 'Key and 45-minute plan' };

  const { entry, onclose }: { entry: Entry; onclose: () => void } = $props();
  const { lesson } = $derived(entry);
  let kind = $state<keyof typeof KINDS>('worksheet');
  let readings = $state.raw<Readings[]>([]);
  let currency = $state('');
  let problem = $state('');
  let frame = $state<HTMLIFrameElement>();

  const solveCount = $derived(kind === 'key' ? lesson.steps.length + 1 : 1);
  const page = location.origin + location.pathname;
  const address = $derived(
    entry.isBuiltIn
      ? `Open ${page}#lesson=${lesson.id}&v=1 in a browser.`
      : `Open the lesson from its link, or drop its file on ${page}.`,
  );
  const sheet = $derived.by(() => {
    if (readings.length < solveCount) return undefined;
    const tasks = lesson.steps.map((step) => taskText(step, currency));
    return (kind === 'key' ? writeKey : writeWorksheet)({ lesson, tasks, readings, currency, address });
  });

  async function work(signal: AbortSignal) {
    async function solve(busCase: Case): Promise<Solved | null> {
      const result = await solveAside(busCase, { effort: lesson.effort }, { signal });
      if (result.status === 'stopped') throw new Error(result.error ?? 'A solve was cut short.');
      return result.plan && { busCase, plan: result.plan };
    }
    const staging = await Staging.of(lesson, loadExample);
    currency = staging.after(0, []).busCase.currency;
    const decompose = (solved: Solved) => ask('decomposition', solved, {}, { signal });
    const help = (plans: Solved[]) => helpEachOther(plans, solveAside, { signal });
    for await (const soFar of workThrough(lesson, staging, { solve, decompose, help })) readings = soFar;
  }

  onMount(() => {
    const working = new AbortController();
    work(working.signal).catch((error: unknown) => (problem = error instanceof Error ? error.message : String(error)));
    return () => working.abort();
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
  {:else if problem}
    <p class="notice error" role="alert">The lesson could not be solved. {problem} Close this, and try again.</p>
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
