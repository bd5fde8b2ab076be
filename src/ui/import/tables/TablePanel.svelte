<!-- A table of any kind. The kind is a guess, so it can be changed. -->
<script lang="ts">
  import { IMPORT_KINDS, type TableKind } from '../../../formats/import/import-kinds';
  import type { ImportSession } from '../session.svelte';
  import FeederPanel from './FeederPanel.svelte';
  import ProfilePanel from './ProfilePanel.svelte';
  import TimetablePanel from './TimetablePanel.svelte';
  import WeatherPanel from './WeatherPanel.svelte';

  const KINDS: TableKind[] = ['timetable', 'feeder', 'prices', 'pv', 'load', 'weather'];

  const { session, guess, fileName }: { session: ImportSession; guess?: TableKind; fileName: string } = $props();
  let kind = $derived(guess);
  const name = $derived(fileName.replace(/\.\w+$/, '').replaceAll('_', ' ') || undefined);

  function readAs(other: TableKind) {
    if (other !== kind) session.preview = {};
    kind = other;
  }
</script>

{#if !kind}<p class="notice warning">What is in this table? Its headings do not say.</p>{/if}
<div class="row" role="group" aria-label="Read it as">
  <span class="muted" aria-hidden="true">Read it as</span>
  {#each KINDS as each (each)}
    <button
      class="button"
      class:quiet={kind && kind !== each}
      aria-pressed={kind === each}
      onclick={() => readAs(each)}
    >
      {IMPORT_KINDS[each]}
    </button>
  {/each}
</div>

{#key kind}
  {#if kind === 'timetable'}<TimetablePanel {session} {name} />
  {:else if kind === 'feeder'}<FeederPanel {session} {name} />
  {:else if kind === 'weather'}<WeatherPanel {session} />
  {:else if kind}<ProfilePanel {session} {kind} />{/if}
{/key}
