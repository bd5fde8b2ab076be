<script lang="ts">
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { Link } from '../../formats/files/link/link';
  import { writeLink } from '../../formats/files/link/write-link';
  import { currentLink } from '../address/current-link';
  import { formatNumber } from '../../figures/format';
  import { isOneFile, siteAddress } from '../one-file/whereabouts';
  import { saveCaseFile } from '../shell/case-files';
  import { page, solving, view, workbench } from '../state';
  import { following } from '../state/task.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import { saveFile } from '../widgets/files';
  import Icon from '../widgets/Icon.svelte';
  import HiddenControls from './HiddenControls.svelte';
  import OneFile from './OneFile.svelte';
  import QrCode from './QrCode.svelte';

  /** The most that a QR code holds. */
  const LONGEST_QR = 2953;
  /** Beyond this, a code is too fine for a phone at the back of a room. */
  const LONGEST_EASY_QR = 500;
  const isOwnMachine = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);

  /** With `lesson`, the link leads to that lesson and not to the page as it stands. */
  const { onclose, lesson }: { onclose: () => void; lesson?: Link['lesson'] } = $props();
  const hidden = new SvelteSet(view.hiddenControls);
  let sharesPage = $state(false);
  let isLarge = $state(false);
  let copying = $state({ url: '', outcome: '' });
  let field = $state<HTMLTextAreaElement>();

  const sharedLesson = $derived(lesson ?? (sharesPage ? null : view.lesson?.reference));
  const link: Link = $derived(
    sharedLesson ? { lesson: sharedLesson } : { ...currentLink(page), hiddenControls: [...hidden] },
  );
  /** A link holds the plan, so it waits for the end of a solve. */
  const isWaiting = $derived(!sharedLesson && solving.busy);
  const writing = following(() => {
    const asked = link;
    return !isWaiting && (() => writeLink(asked));
  });
  /** The last one stays while the next is written, so that the dialog keeps its place and its focus. */
  let written = $state.raw<typeof writing.result>();
  $effect.pre(() => void (written = isWaiting ? undefined : (writing.result ?? untrack(() => written))));
  const url = $derived(written ? (siteAddress() ?? '') + written.hash : '');
  const promise = $derived.by(() => {
    if (sharedLesson) return 'Everyone gets the same plans.';
    if (!workbench.shown || workbench.outOfDate) return '';
    if (written?.leftOut.length) return 'There is no room for its plan, so the case is planned anew.';
    if (workbench.shown.recipe) return 'Everyone sees the plan that you see.';
    return 'Everyone gets your buses and chargers. The charging, PV and storage are worked out again, and may differ a little.';
  });

  async function copy() {
    field?.select();
    // A page that is served without HTTPS has no clipboard API.
    const isCopied = await (navigator.clipboard?.writeText(url) ?? Promise.reject()).then(
      () => true,
      () => document.execCommand('copy'),
    );
    copying = { url, outcome: isCopied ? 'Copied' : 'The link is selected. Copy it from there.' };
  }
</script>

<Dialog title="Share" {onclose} wide>
  {#if view.lesson && !lesson}
    <div class="row" role="group" aria-label="What to share">
      <button class="button" aria-pressed={!sharesPage} onclick={() => (sharesPage = false)}>The lesson</button>
      <button class="button" aria-pressed={sharesPage} onclick={() => (sharesPage = true)}>This page as it is</button>
    </div>
  {/if}

  {#if isWaiting}
    <p class="muted" aria-busy="true">The link holds the plan, and is ready as soon as the plan is…</p>
  {:else if written?.leftOut.some((part) => part !== 'plan')}
    <div class="notice warning stack">
      <p>This {written.leftOut[0]} is too large for a link. Hand it out as a file, which opens in any Busbar.</p>
      <div class="row">
        {#if written.leftOut.includes('lesson')}
          <button class="button primary" onclick={() => saveFile('busbar.lesson.json', JSON.stringify(link.lesson))}>
            <Icon name="download" />Save the lesson as a file
          </button>
        {:else}
          <button class="button primary" onclick={() => saveCaseFile(workbench.busCase)}>
            <Icon name="download" />Save the case as a file
          </button>
        {/if}
      </div>
    </div>
  {:else if written}
    {@const hasCode = !isOneFile && url.length <= LONGEST_QR}
    <div class="sharing" class:large={isLarge || !hasCode}>
      {#if hasCode}
        <div class="code">
          <QrCode text={url} />
          <button class="button quiet" onclick={() => (isLarge = !isLarge)}>
            <Icon name={isLarge ? 'zoomOut' : 'zoomIn'} />{isLarge ? 'Make it small' : 'Enlarge for the room'}
          </button>
        </div>
      {/if}
      <div class="stack">
        <p>
          {sharedLesson
            ? 'This link opens the lesson. Each student goes at their own pace.'
            : 'This link opens this case, with your changes, in this view.'}
          {promise} Nobody's saved work is touched.
        </p>
        <textarea aria-label="Link" readonly rows="4" value={url} bind:this={field} onfocus={() => field?.select()}
        ></textarea>
        <div class="row">
          <button class="button primary" onclick={copy}><Icon name="copy" />Copy link</button>
          <span class="copied" role="status">{copying.url === url ? copying.outcome : ''}</span>
        </div>
        {#if isOneFile}
          <p class="muted">
            This Busbar is a file, so its link has no address and cannot be clicked or scanned. To use it, open any
            Busbar, and put the link in its address, in place of the # and all after it.
          </p>
        {:else if !hasCode}
          <p class="muted">At {formatNumber(url.length)} characters, the link is too long for a QR code.</p>
        {:else if url.length > LONGEST_EASY_QR}
          <p class="muted">The link is long, so its code is fine-grained. Enlarge it, or send the link.</p>
        {/if}
        {#if link.case && solving.status === 'invalid'}
          <p class="notice warning">The case has faults, so this link will not open. Mend them in Data first.</p>
        {/if}
        {#if isOwnMachine && !isOneFile}
          <p class="muted">
            This address works on this computer alone. For a class, open Busbar at an address that they can reach, and
            share from there.
          </p>
        {/if}
      </div>
    </div>
  {/if}
  {#if written}
    <!-- The development server has no build to pack. -->
    {#if import.meta.env.PROD}<OneFile {link} disabled={Boolean(link.case) && solving.status === 'invalid'} />{/if}
    {#if !sharedLesson}<HiddenControls {hidden} />{/if}
  {/if}
</Dialog>

<style>
  .sharing {
    display: grid;
    grid-template-columns: 15rem minmax(0, 1fr);
    gap: var(--space-4) var(--space-5);
  }

  .code {
    display: grid;
    align-content: start;
    justify-self: center;
    gap: var(--space-1);
    width: min(100%, 15rem);
  }

  .large {
    grid-template-columns: minmax(0, 1fr);
  }

  .large .code {
    width: min(100%, 100dvh - 13rem);
  }

  textarea {
    background: var(--surface-sunken);
    font-family: var(--font-mono);
    word-break: break-all;
    resize: none;
  }

  .copied {
    color: var(--good);
    font-size: var(--text-sm);
    font-weight: 600;
  }

  @media (max-width: 640px) {
    .sharing {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
