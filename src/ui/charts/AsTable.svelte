<!-- A chart's numbers as a table. Its button is for screen readers and keyboards, and shows once it has the focus. -->
<script lang="ts">
  import type { Figure } from '../../figures/kit/figure';
  import { figureSheet } from '../../figures/kit/sheet';
  import SheetTable from './SheetTable.svelte';

  const PAGE_ROWS = 200;

  const { figure }: { figure: Figure } = $props();
  let rowCount = $state(0);
</script>

<button class="button" aria-expanded={rowCount > 0} onclick={() => (rowCount = rowCount ? 0 : PAGE_ROWS)}>
  Show as a table
</button>
{#if rowCount}
  {@const sheet = figureSheet(figure)}
  <SheetTable sheet={{ ...sheet, rows: sheet.rows.slice(0, rowCount) }} />
  {#if sheet.rows.length > rowCount}
    <button class="button" onclick={() => (rowCount += PAGE_ROWS)}>More rows</button>
  {/if}
{/if}

<style>
  [aria-expanded='false']:not(:focus) {
    position: absolute;
    clip-path: inset(50%);
  }
</style>
