<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Selection } from '../../figures/kit/figure';
  import { shownCells, shownColumns, type Row, type Sheet } from '../../figures/kit/sheet';
  import Icon from '../widgets/Icon.svelte';

  interface Props {
    sheet: Sheet;
    isSelected?: (row: Row) => boolean;
    onselect?: (selection: Selection) => void;
    /** A last column of controls. */
    action?: { label: string; cell: Snippet<[Row]> };
  }

  const { sheet, isSelected, onselect, action }: Props = $props();
</script>

{#snippet line(row: Row, isTotal: boolean)}
  {@const [first, ...others] = shownCells(sheet, row)}
  {@const { selection, colour, badge } = row}
  <tr class:selected={!isTotal && isSelected?.(row)}>
    <th scope="row">
      <div class="lead">
        {#if colour}<span class="swatch" style:--colour={colour}></span>{/if}
        {#if badge}<span class="badge" class:depot={badge.isDepot}>{badge.letter}</span>{/if}
        <div>
          {#if selection && onselect}
            <button type="button" aria-pressed={isSelected?.(row)} onclick={() => onselect(selection)}>
              {first.text}
            </button>
          {:else}{first.text}{/if}
          {#if first.smallPrint}<small>{first.smallPrint}</small>{/if}
        </div>
      </div>
    </th>
    {#each others as { text, smallPrint, isNumber, isBroken }, index (index)}
      <td class:number={isNumber} class:broken={isBroken}>
        {#if isBroken}<Icon name="warning" /><span class="visually-hidden">Breaks a limit:</span>{/if}
        {text}
        {#if smallPrint}<small>{smallPrint}</small>{/if}
      </td>
    {/each}
    {#if action}<td class="action">
        {#if !isTotal}{@render action.cell(row)}{/if}
      </td>{/if}
  </tr>
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it may scroll, so the keyboard must reach it) -->
<div class="scroll-x" role="group" aria-label={sheet.title} tabindex="0">
  <table class="table">
    <thead>
      <tr>
        {#each shownColumns(sheet) as { label, format }, index (index)}
          <th scope="col" class:right={format}>{label}</th>
        {/each}
        {#if action}<th scope="col" class="action">{action.label}</th>{/if}
      </tr>
    </thead>
    <tbody>
      {#each sheet.rows as row, index (index)}{@render line(row, false)}{/each}
    </tbody>
    {#if sheet.total}<tfoot>{@render line(sheet.total, true)}</tfoot>{/if}
  </table>
</div>

<style>
  .table :is(th, td) {
    padding: 0.3rem 0.4rem;
  }

  .table thead th {
    font-size: var(--text-xs);
    vertical-align: bottom;
  }

  .table tfoot :is(th, td) {
    border-bottom: 0;
    font-weight: 650;
  }

  .table .right {
    text-align: right;
  }

  @media (min-width: 48rem) {
    .table :is(.right, .number) {
      padding-left: 1rem;
    }
  }

  .table .action {
    width: 1px;
    padding-inline: 0;
    text-align: center;
  }

  .selected {
    background: var(--accent-soft);
  }

  .broken {
    color: var(--violation);
    font-weight: 650;
  }

  .lead {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    line-height: 1.25;
  }

  small {
    display: block;
    color: var(--ink-soft);
    font-size: var(--text-xs);
    font-weight: 400;
    line-height: 1.25;
  }

  button {
    padding: 0;
    border: 0;
    background: none;
    text-align: left;
  }

  button:hover {
    text-decoration: underline;
  }

  .badge {
    display: grid;
    flex: none;
    place-items: center;
    width: 1.3rem;
    height: 1.3rem;
    border-radius: 50%;
    background: var(--ink);
    color: var(--surface);
    font-size: 0.6875rem;
    font-weight: 650;
  }

  .badge.depot {
    border-radius: 0.3rem;
  }

  @media (max-width: 26rem) {
    .table {
      font-size: var(--text-xs);
    }

    .table :is(th, td) {
      padding-inline: 0.2rem;
    }

    .lead {
      gap: var(--space-1);
    }
  }
</style>
