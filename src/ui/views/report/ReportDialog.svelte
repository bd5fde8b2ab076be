<!-- Takes a student's name and notes, and saves the plan on screen as a report. -->
<script lang="ts">
  import type { Sheet } from '../../../figures/kit/sheet';
  import { writeLink } from '../../../formats/files/link/write-link';
  import type { Case } from '../../../model/case';
  import { decisionOf } from '../../../formats/town/decision';
  import { writeReport } from '../../../report/report';
  import { currentLink } from '../../address/current-link';
  import { inSlices } from '../../charts/in-turn';
  import { builtSheet } from '../../../figures/compare/sheets';
  import { comparedInputs } from '../../compare/input-differences';
  import StudentPicker from '../../library/StudentPicker.svelte';
  import { siteAddress } from '../../one-file/whereabouts';
  import { page, students, view, workbench, type Solved } from '../../state';
  import { withDiesel } from '../../state/diesel';
  import Dialog from '../../widgets/Dialog.svelte';
  import { fileStem, saveFile } from '../../widgets/files';

  const { onclose }: { onclose: () => void } = $props();
  const { shown, outOfDate, draft } = $derived(workbench);
  const notes = $derived(draft?.notes?.[students.id ?? ''] ?? '');
  let isWriting = $state(false);

  function writeNotes(text: string) {
    const student = students.enrol();
    workbench.amend({ notes: { ...draft?.notes, [student]: text }, unlisted: undefined });
  }

  /** Against the starting plan. Where that is this plan, as after a link, against the inputs of the case as it came. */
  function changes(solved: Solved, origin: Case): Sheet[] {
    const since = (before: Solved) => [
      { ...before, id: 'start', name: 'At the start' },
      { ...solved, id: 'now', name: 'In this report' },
    ];
    const runs = since(page.start ?? solved);
    if (comparedInputs(runs).rows.length) return [comparedInputs(runs), builtSheet(runs)];
    return [comparedInputs(since({ ...solved, busCase: origin }))].filter((sheet) => sheet.rows.length);
  }

  async function save() {
    if (!shown || !draft) return;
    const { busCase, plan } = shown;
    const options = {
      day: view.day,
      scenario: view.scenario,
      author: students.name,
      notes,
      changes: changes(shown, draft.origin.busCase),
    };
    isWriting = true;
    const { day, scenario, recipe } = currentLink(page);
    const link = { ...(await writeLink({ case: draft, day, scenario, recipe })), page: siteAddress() };
    const given = { rivals: await withDiesel({ busCase, plan }), terms: { ...view.terms } };
    const decision = await decisionOf(given, page.aside(), () =>
      page.services.ask('sizeRanges', { busCase, plan }, null),
    );
    inSlices(writeReport(busCase, plan, { ...options, decision, link }), (report) => {
      saveFile(`${fileStem(busCase.name)}-report.html`, report, 'text/html');
      onclose();
    });
  }
</script>

<Dialog title="Save a report" {onclose}>
  <p class="muted">
    One file with a first page for a board, the inputs, what you changed, every chart and your notes. It opens in any
    browser with no network, and prints from there.
  </p>
  <label class="stack">
    Your name <input type="text" autocomplete="off" maxlength="100" bind:value={students.name} />
  </label>
  <label class="stack">
    Notes
    <textarea
      rows="7"
      placeholder="What did you change, what did you expect, and what happened?"
      bind:value={() => notes, writeNotes}></textarea>
  </label>
  {#if outOfDate}<p class="notice warning" role="status">There is no plan for these inputs yet.</p>{/if}
  {#snippet actions()}
    <StudentPicker />
    <button type="button" class="button" onclick={onclose}>Close</button>
    <button type="button" class="button primary" disabled={!shown || outOfDate || isWriting} onclick={save}>
      {isWriting ? 'Writing…' : 'Save report'}
    </button>
  {/snippet}
</Dialog>

<style>
  label {
    gap: var(--space-1);
    font-size: var(--text-sm);
    font-weight: 600;
  }

  input,
  textarea {
    font-weight: 400;
  }
</style>
