<!-- One import: start, read, preview, apply. Nothing changes until its main button is pressed. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Opened, Outcome } from '../../../workers/import-reader';
  import type { ImportResult } from '../../formats/import/import-result';
  import { InputError } from '../../model/input-error';
  import { formatCount } from '../../figures/format';
  import { handedIn } from '../lessons/handed-in.svelte';
  import { importBackup } from '../library/library-actions';
  import { toasts } from '../state';
  import { fitMarginsUnasked } from '../views/holding.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Icon from '../widgets/Icon.svelte';
  import { untakenIn } from '../widgets/untaken-text';
  import { applyImport } from './apply';
  import Faults from './Faults.svelte';
  import OptionalTrips from './gtfs/OptionalTrips.svelte';
  import './import.css';
  import { importing } from './importing.svelte';
  import Notes from './Notes.svelte';
  import RouteBuilder from './RouteBuilder.svelte';
  import { ImportSession } from './session.svelte';
  import StartPanel from './StartPanel.svelte';
  import QuestionField from './tables/QuestionField.svelte';
  import TablePanel from './tables/TablePanel.svelte';
  import TownQuestions from './TownQuestions.svelte';

  const { files }: { files: File[] } = $props();
  const session = new ImportSession();
  let opening = $state.raw<Outcome<Opened>>();
  let isBuilding = $state(false);
  let notes: HTMLElement;
  let form: HTMLElement;

  const opened = $derived(opening?.value);
  const result = $derived(session.preview.value);
  const faults = $derived(opening?.faults ?? session.preview.faults);
  const warnings = $derived([...(opened && 'warnings' in opened ? opened.warnings : []), ...(result?.warnings ?? [])]);
  /** At the foot, since what they stand for may be out of view. */
  const alerts = $derived(
    faults ? formatCount(faults.length, 'fault') : warnings.length && formatCount(warnings.length, 'warning'),
  );
  const isReading = $derived(files.length > 0 && !opening);
  const hasPreview = $derived(isBuilding || opened !== undefined);
  const title = $derived.by(() => {
    if (isBuilding) return 'Build a route';
    if (opened?.kind === 'gtfs') return opened.overview.name;
    if (files.length > 1) return `Import ${files.length} files`;
    if (!files.length) return 'Bring your own city';
    return `Import ${files[0].name.replace(/^(.{20}).{6,}(.{10})$/u, '$1…$2') || 'a pasted table'}`;
  });
  /** The last good preview, so that the questions stay while an answer is at fault. */
  let answered = $state.raw<ImportResult>();
  $effect(() => {
    if (result) answered = result;
  });
  const isNewTown = $derived(answered?.asked !== undefined && !session.intent?.into);
  const close = () => importing.close();

  async function read(encoding?: string) {
    if (await handedIn.claim(files)) return close();
    opening = undefined;
    const outcome = await session.open(files, encoding);
    const { value } = outcome;
    // Busbar's own files need no preview: they change no case.
    if (value?.kind === 'case') value.warnings.forEach(toasts.warn);
    if (value?.kind === 'case') applyImport(value.busCase, { step: 'Open' });
    else if (value?.kind === 'backup') await importBackup(value.data);
    else if (value?.kind === 'lesson') await (await import('../lessons/lesson-files')).openLesson(value.data);
    else return void (opening = outcome);
    close();
  }

  function refuse(error: unknown) {
    if (!(error instanceof InputError)) throw error;
    opening = { faults: error.faults };
  }

  async function apply() {
    const { value } = await session.latest();
    // A field whose text was refused shows something else than the preview went by.
    const refused = untakenIn(form);
    if (refused) return refused.focus();
    // A second click finds the dialog closed.
    if (!value || !session.intent || importing.request?.files !== files) return;
    applyImport(value.case, session.intent);
    fitMarginsUnasked({ isNewTown });
    if (isNewTown && session.feederFiles.length) importing.open(session.feederFiles);
    else close();
  }

  onMount(() => {
    if (files.length) read().catch(refuse);
    return () => session.end();
  });
</script>

{#snippet actions()}
  {#if alerts}
    <button class="button quiet alerts" onclick={() => notes.scrollIntoView({ behavior: 'smooth' })}>
      <Icon name="warning" /><span class="count">{alerts}</span>
    </button>
  {/if}
  <button class="button" onclick={close}>Cancel</button>
  {#if session.intent}
    <button class="button primary" disabled={!result} onclick={apply}>{session.intent.action}</button>
  {/if}
{/snippet}

<Dialog {title} onclose={close} wide={hasPreview} actions={hasPreview || isReading ? actions : undefined}>
  <div class="importing stack" class:steady={hasPreview} aria-busy={session.isBusy} bind:this={form}>
    {#if isReading}
      <label class="field">
        {session.progress.label}…
        {#if session.progress.doneShare}<progress value={session.progress.doneShare}></progress>
        {:else}<progress></progress>{/if}
      </label>
    {:else if opening?.question}
      <QuestionField asked={opening.question} onanswer={(encoding) => read(String(encoding)).catch(refuse)} />
    {:else if isBuilding}<RouteBuilder {session} />
    {:else if opened?.kind === 'gtfs'}<OptionalTrips {session} {opened} />
    {:else if opened?.kind === 'table'}<TablePanel {session} guess={opened.guess} fileName={opened.fileName} />{/if}
    {#if isNewTown && answered?.asked}<TownQuestions {session} asked={answered.asked} busCase={answered.case} />{/if}

    <div class="stack" hidden={!faults && !result && !warnings.length} bind:this={notes}>
      {#if faults}<Faults {faults} />{/if}
      <Notes {warnings} skipped={result?.skipped} assumptions={result?.assumptions} />
    </div>
    {#if !hasPreview && !isReading && !opening?.question}
      <StartPanel onbuild={() => ([isBuilding, opening] = [true, {}])} />
    {/if}
  </div>
</Dialog>

<style>
  /* Otherwise the dialog would change size, and move its controls, with every preview. */
  .steady {
    min-height: min(44rem, 100dvh - 10.5rem);
  }

  .button.alerts {
    margin-right: auto;
    color: var(--warning);
  }

  @media (max-width: 28rem) {
    .count {
      position: absolute;
      clip-path: inset(50%);
    }
  }

  progress {
    width: 100%;
    accent-color: var(--accent);
  }
</style>
