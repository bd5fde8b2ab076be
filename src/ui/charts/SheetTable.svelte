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
  const columns = $derived(shownColumns(sheet));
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
      <td class:number={isNumber} class:broken={isBroken} data-label={columns[index + 1].label}>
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
  <table class="table" class:broad={columns.length > 3} class:very-broad={columns.length > 5}>
    <thead>
      <tr>
        {#each columns as { label, format }, index (index)}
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

  .scroll-x {
    container-type: inline-size;
  }

  @container (max-width: 44rem) {
    .very-broad {
      font-size: var(--text-xs);
    }

    .table.very-broad :is(th, td) {
      padding-inline: 0.3rem;
    }
  }

  /* Too narrow for its columns, each row becomes a block in which every value has its own label. */
  @container (max-width: 24rem) {
    .broad thead {
      display: none;
    }

    .broad tr {
      position: relative;
      display: grid;
      grid-template-columns: repeat(3, minmax(0, 1fr));
      padding-block: var(--space-1);
      border-top: 1px solid var(--line);
    }

    .table.broad :is(th, td) {
      padding: 0.15rem 0.2rem;
      border: 0;
      overflow-wrap: anywhere;
      text-align: left;
      white-space: normal;
    }

    .table.broad th {
      grid-column: 1 / -1;
      padding-right: var(--control-height);
      font-size: var(--text-sm);
      font-weight: 600;
    }

    .broad td[data-label]::before {
      display: block;
      color: var(--ink-soft);
      content: attr(data-label);
      font-size: var(--text-xs);
      font-weight: 400;
    }

    .table.broad .action {
      position: absolute;
      top: 0;
      right: 0;
      width: auto;
    }
  }
</style>
