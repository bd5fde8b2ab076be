<script lang="ts">
  import { formatJson } from '../../formats/tabular/json';
  import { formatCount } from '../../figures/format';
  import { page } from '../state';
  import { saveFile } from '../widgets/files';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import type { Entry } from './catalogue';
  import { lessons } from '.';
  import { readProgress, storedProgress } from './progress';

  interface Props {
    entry: Entry;
    number: number;
    onshare: () => void;
    onprint: () => void;
    onremove?: () => void;
  }

  const { entry, number, onshare, onprint, onremove }: Props = $props();
  const { id, title, summary, minutes, steps } = $derived(entry.lesson);
  const isOpen = $derived(lessons.run?.entry.key === entry.key);
  const progress = $derived(readProgress(entry, storedProgress(page, entry)));
  const isDone = $derived(progress.step > steps.length);
  const isBegun = $derived(progress.records[1].guess !== undefined);
  const action = $derived(isDone ? 'Review' : isBegun ? 'Continue' : 'Start');
</script>

<li class="card" class:open={isOpen}>
  <span class="number" class:done={isDone} aria-hidden="true">
    {#if isDone}<Icon name="check" />{:else}{number}{/if}
  </span>
  <h3>{title}</h3>
  <p class="muted summary">{summary}</p>
  <div class="foot">
    <button class="button" class:primary={!isDone} aria-label="{action}: {title}" onclick={() => lessons.begin(entry)}>
      {action}
    </button>
    <span class="muted state">
      {#if isDone}
        Done
      {:else if isBegun}
        Step {progress.step} of {steps.length}
      {:else}
        {minutes} min · {formatCount(steps.length, 'step')}
      {/if}
    </span>
    <IconButton icon="share" label="Link to {title}" onclick={onshare} />
    <IconButton icon="print" label="Print {title}" title="Print a worksheet, or a key with a plan" onclick={onprint} />
    <IconButton
      icon="download"
      label="Download {title}"
      title="Download the lesson's file, to adapt it"
      onclick={() => saveFile(`${id}.lesson.json`, formatJson(entry.file))}
    />
    {#if onremove}<IconButton icon="trash" label="Remove {title}" onclick={onremove} />{/if}
  </div>
</li>

<style>
  li {
    display: grid;
    grid-template: auto 1fr auto / auto minmax(0, 1fr);
    gap: var(--space-1) var(--space-3);
    padding-bottom: var(--space-3);
    overflow-wrap: anywhere;
  }

  .open {
    border-color: var(--copper);
  }

  /* A stop on a transit map. */
  .number {
    display: grid;
    grid-row: span 2;
    place-items: center;
    width: 2rem;
    height: 2rem;
    border: 3px solid var(--accent);
    border-radius: 50%;
    color: var(--accent);
    font-weight: 750;
    line-height: 1;
  }

  .done {
    border-color: var(--good);
    background: var(--good);
    color: var(--surface);
  }

  .foot {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    margin: var(--space-2) calc(-1 * var(--space-2)) 0 0;
  }

  .state {
    flex: 1;
    margin-left: var(--space-3);
  }
</style>
