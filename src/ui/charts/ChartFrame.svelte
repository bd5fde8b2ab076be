<!-- The card around a figure: its finding, its note and legend, and saving. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Figure } from '../../figures/kit/figure';
  import type { Sheet } from '../../figures/kit/sheet';
  import type { SvgOptions } from '../../figures/kit/svg';
  import { toasts } from '../state/toasts.svelte';
  import Menu from '../widgets/Menu.svelte';
  import MenuItem from '../widgets/MenuItem.svelte';
  import AsTable from './AsTable.svelte';
  import Explained from './Explained.svelte';
  import { inTurn } from './in-turn';
  import Legend from './Legend.svelte';
  import type { FigureFormat } from './save-figure';

  interface Props {
    /** Without a drawing, it is saved as CSV alone. */
    figure: Figure | Sheet;
    /** Takes a whole row of a grid of cards. */
    wide?: boolean;
    /** Leaves out the legend, where the content holds the key. */
    keyless?: boolean;
    saveOptions?: () => SvgOptions;
    /** Beside the legend. */
    controls?: Snippet;
    children: Snippet;
  }

  const { figure, wide = false, keyless = false, saveOptions, controls, children }: Props = $props();
  const titleId = $props.id();
  const legend = $derived('draw' in figure && !keyless ? figure.legend : []);

  // Each card appears in a task of its own, which is also when its figure is first worked out.
  let hasItsTurn = $state(false);
  $effect(() => inTurn(() => (hasItsTurn = true)));

  async function save(format: FigureFormat, bare = false) {
    try {
      const { saveFigure } = await import('./save-figure');
      await saveFigure(figure, format, { ...saveOptions?.(), bare });
    } catch {
      const cure = format === 'png' ? 'Try SVG instead.' : 'Reload the page and try again.';
      toasts.show(`The chart could not be saved as ${format.toUpperCase()}. ${cure}`, { tone: 'error' });
    }
  }
</script>

{#if hasItsTurn}
  <figure class="card" class:wide aria-labelledby={titleId} data-figure={figure.name}>
    <figcaption>
      <h2 id={titleId}>{figure.title}</h2>
      <div class="save">
        <Menu label="Download this {'draw' in figure ? 'chart' : 'table'}" icon="download">
          {#if 'draw' in figure}
            <MenuItem label="SVG" hint="A drawing that scales" onclick={() => save('svg')} />
            <MenuItem label="PNG" hint="A picture for slides" onclick={() => save('png')} />
            <MenuItem label="Bare SVG" hint="No headline, for your own caption" onclick={() => save('svg', true)} />
            <MenuItem label="Bare PNG" hint="The same as a picture" onclick={() => save('png', true)} />
          {/if}
          <MenuItem label="CSV" hint="Its numbers" onclick={() => save('csv')} />
        </Menu>
      </div>
      {#if figure.note}<p class="muted"><Explained text={figure.note} /></p>{/if}
    </figcaption>
    {#if 'draw' in figure}<AsTable {figure} />{/if}
    {#if legend.length || controls}
      <div class="keys">
        {#if legend.length}<Legend items={legend} />{/if}
        {#if controls}<div class="row controls">{@render controls()}</div>{/if}
      </div>
    {/if}
    {@render children()}
  </figure>
{:else}
  <div class="card place" class:wide aria-busy="true"></div>
{/if}

<style>
  .place {
    min-height: 22rem;
  }

  figure {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
  }

  figcaption {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.15rem var(--space-2);
  }

  h2 {
    font-size: var(--text-md);
  }

  p {
    grid-column: 1 / -1;
    overflow-wrap: anywhere;
  }

  .save {
    height: 0;
    margin: calc(0.6rem - var(--control-height) / 2) calc(-1 * var(--space-2)) 0 0;
  }

  /* A page has many of these buttons, so the icon alone shows. */
  .save :global(.label) {
    position: absolute;
    width: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }

  .save :global(.menu > .button) {
    width: var(--control-height);
    padding: 0;
    color: var(--ink-soft);
  }

  .keys {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-3);
  }

  .controls {
    max-width: 100%;
    margin-left: auto;
  }

  /* On a phone the picture comes first, and its key and note follow. */
  @media (max-width: 699px) {
    figure {
      position: relative;
      padding: var(--space-3);
    }

    figcaption {
      display: contents;
    }

    h2 {
      padding-right: var(--control-height);
      font-size: 0.875rem;
    }

    .save {
      position: absolute;
      right: var(--space-3);
    }

    .keys {
      order: 1;
    }

    p {
      order: 2;
    }
  }
</style>
