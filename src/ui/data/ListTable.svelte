<!-- An editable table. Only the rows in sight exist, so that 10,000 scroll as easily as ten. -->
<script lang="ts">
  import { tick, type Snippet } from 'svelte';
  import { formatCount, formatNumber } from '../../figures/format';
  import { toasts, workbench } from '../state';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { codecAt } from './codecs';
  import { editing } from './editing.svelte';
  import { cellPathsAt, fieldAt } from './field-info';
  import { itemsIn, removeItem, type List } from './lists';
  import { pathKey, valueAt } from '../../model/paths';
  import TextField from './TextField.svelte';

  const ROW_PX = 42;
  const SPARE_ROWS = 4;
  const ROWS_WITHOUT_SEARCH = 12;
  const LEAST_REM: Partial<Record<string, number>> = { name: 9.5, id: 4.5, route: 3.75, block: 3.75 };

  const { list, extra }: { list: List; extra?: { label: string; cell: Snippet<[index: number]> } } = $props();
  const id = $props.id();
  let scroller: HTMLElement;
  let scrollTop = $state(0);
  let heightPx = $state(0);
  let query = $state('');
  let focusedIndex = $state(-1);

  const info = $derived(fieldAt(list.path));
  const items = $derived(itemsIn(workbench.busCase, list));
  const columns = $derived(
    cellPathsAt([...list.path, 0])
      .map((cell) => ({ cell, key: pathKey(cell), codec: codecAt(workbench.busCase, [...list.path, 0, ...cell]) }))
      .filter(({ key }) => !list.hides?.(workbench.busCase, key)),
  );
  const widths = $derived(
    columns.map(({ key, codec }) =>
      codec.suggestions === 'data-stops' ? 8 : (list.widths?.[key] ?? LEAST_REM[key] ?? 5.5),
    ),
  );

  /** The indices of the items that match the search. */
  const matches = $derived.by(() => {
    const all = [...items.keys()];
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    if (!words.length) return all;
    const searched = columns.filter(({ key, codec }) => !codec.isNumeric || key === 'start');
    return all.filter((index) => {
      const text = searched.map(({ cell, codec }) => codec.show(valueAt(items[index], cell))).join(' ');
      return words.every((word) => text.toLowerCase().includes(word));
    });
  });

  const rows = $derived.by(() => {
    const first = Math.max(0, Math.floor(scrollTop / ROW_PX) - SPARE_ROWS);
    const inSight = matches.slice(first, first + Math.ceil(heightPx / ROW_PX) + 2 * SPARE_ROWS);
    const shown = inSight.map((index, offset) => ({ index, position: first + offset }));
    // The row being typed in stays when it scrolls out of sight, so that nothing typed is lost.
    const position = inSight.includes(focusedIndex) ? -1 : matches.indexOf(focusedIndex);
    if (position >= 0) shown.splice(position < first ? 0 : shown.length, 0, { index: focusedIndex, position });
    return shown;
  });

  function add() {
    const added = list.add(workbench.busCase);
    if (typeof added === 'string') return toasts.show(added, { tone: 'warning' });
    workbench.edit(`Add a ${list.noun}`, () => added);
    editing.sought = [...list.path, items.length - 1];
  }

  function remove(index: number) {
    workbench.edit(`Delete a ${list.noun}`, (busCase) => removeItem(busCase, list, index));
    if (index === items.length) scroller.focus();
  }

  async function focusCell(index: number, column: number) {
    focusedIndex = index;
    await tick();
    scroller.querySelector(`[data-index="${index}"]`)?.querySelectorAll('input')[column]?.focus();
  }

  function moveByKey({ key, target, currentTarget }: KeyboardEvent & { currentTarget: Element }, position: number) {
    // In a field with suggestions, the arrow keys belong to their list.
    if (!(target instanceof HTMLInputElement) || target.list || (key !== 'ArrowDown' && key !== 'ArrowUp')) return;
    const next = matches[position + (key === 'ArrowDown' ? 1 : -1)];
    if (next !== undefined) void focusCell(next, [...currentTarget.querySelectorAll('input')].indexOf(target));
  }

  $effect(() => {
    const { sought } = editing;
    if (!sought || pathKey(sought.slice(0, list.path.length)) !== pathKey(list.path)) return;
    const [index, ...cell] = sought.slice(list.path.length);
    [editing.sought, query] = [null, ''];
    if (typeof index !== 'number') scroller.focus();
    else
      void focusCell(
        index,
        Math.max(
          0,
          columns.findIndex((column) => `${pathKey(cell)}/`.startsWith(`${column.key}/`)),
        ),
      );
  });
</script>

<section class="card stack wide" aria-labelledby={id}>
  <div class="row">
    <div class="title">
      <h2 {id}>{info.label}</h2>
      <p class="muted">
        {query ? `${formatNumber(matches.length, 0)} of ` : ''}{formatCount(items.length, list.noun)}. {info.description}
        {items.length ? list.note : ''}
      </p>
    </div>
    {#if items.length > ROWS_WITHOUT_SEARCH || query}
      <input
        type="search"
        placeholder="Search"
        aria-label="Search {info.label}"
        bind:value={query}
        oninput={() => (scroller.scrollTop = 0)}
      />
    {/if}
    <button class="button" onclick={add}><Icon name="add" />Add a {list.noun}</button>
  </div>
  {#if editing.faultAt(list.path)}<p class="notice error">{editing.faultAt(list.path)}</p>{/if}

  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
  <div
    class="scroller"
    role="table"
    tabindex="0"
    aria-labelledby={id}
    aria-rowcount={matches.length + 1}
    style:--row="{ROW_PX}px"
    style:--columns="{widths.map((rem) => `minmax(${rem}rem, ${rem}fr)`).join(' ')}
    {extra ? '3.5rem' : ''} 2.5rem"
    style:--least-width="{widths.reduce((sum, rem) => sum + rem, extra ? 6 : 2.5)}rem"
    bind:this={scroller}
    bind:clientHeight={heightPx}
    onscroll={() => (scrollTop = scroller.scrollTop)}
  >
    <div class="line head" role="row" aria-rowindex="1">
      {#each columns as { key, codec } (key)}
        {@const { label } = codec.field}
        <span role="columnheader" class:numeric={codec.isNumeric} title={codec.field.description}>
          {label}{codec.unit && !label.toLowerCase().startsWith(`${codec.unit} `) ? `, ${codec.unit}` : ''}
        </span>
      {/each}
      {#if extra}<span role="columnheader" class="middle">{extra.label}</span>{/if}
      <span role="columnheader"><span class="visually-hidden">Delete</span></span>
    </div>
    <div class="body" role="rowgroup" style:height="{matches.length * ROW_PX}px">
      {#each rows as { index, position } (index)}
        {@const rowFault = editing.faultAt([...list.path, index])}
        <div
          class="line"
          class:faulty={rowFault}
          role="row"
          tabindex="-1"
          aria-rowindex={position + 2}
          title={rowFault}
          data-index={index}
          style:top="{position * ROW_PX}px"
          onfocusin={() => (focusedIndex = index)}
          onkeydown={(event) => moveByKey(event, position)}
        >
          {#each columns as { cell, key, codec } (key)}
            <span role="cell">
              <TextField
                inTable
                path={[...list.path, index, ...cell]}
                {codec}
                value={valueAt(items[index], cell)}
                aria-label="{codec.field.label}, row {index + 1}"
              />
            </span>
          {/each}
          {#if extra}<span role="cell" class="middle">{@render extra.cell(index)}</span>{/if}
          <span role="cell">
            <IconButton icon="trash" label="Delete row {index + 1}" onclick={() => remove(index)} />
          </span>
        </div>
      {/each}
    </div>
  </div>
</section>

<style>
  .title {
    flex: 1 1 12rem;
  }

  .scroller {
    max-height: max(16rem, 100dvh - 25rem);
    overflow: auto;
    scroll-padding-top: var(--row);
    overflow-anchor: none;
  }

  .body,
  .line {
    min-width: var(--least-width);
  }

  .body {
    position: relative;
  }

  .line {
    position: absolute;
    display: grid;
    grid-template-columns: var(--columns);
    align-items: center;
    width: 100%;
    height: var(--row);
    border-bottom: 1px solid var(--line);
  }

  .head {
    position: sticky;
    top: 0;
    z-index: 1;
    border-color: var(--line-strong);
    background: var(--surface);
    color: var(--ink-soft);
    font-size: var(--text-xs);
    font-weight: 600;
    line-height: 1.15;
  }

  .head > span {
    padding: 0 var(--space-2);
  }

  .numeric {
    text-align: right;
  }

  .middle {
    display: grid;
    justify-content: center;
  }

  .faulty {
    outline: 1px dashed var(--violation);
    outline-offset: -1px;
    background: var(--violation-soft);
  }

  .line :global(input[type='text']) {
    outline-offset: -2px;
  }

  .line :global(input[type='text']:not([aria-invalid], :hover, :focus)) {
    border-color: transparent;
    background: none;
  }
</style>
