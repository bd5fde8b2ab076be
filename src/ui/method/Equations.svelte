<script lang="ts">
  import temml from 'temml';
  import 'temml/dist/Temml-Local.css';
  import { EQUATION_GROUPS } from '../../figures/method/equations';

  const typeset = (tex: string) => (element: HTMLElement) => temml.render(tex, element, { wrap: 'none' });
</script>

{#each EQUATION_GROUPS as { title, heldBy, symbols, equations } (title)}
  <section class="card group" aria-label={title}>
    <header>
      <h3>{title}</h3>
      <p class="muted">{heldBy}</p>
      <dl>
        {#each symbols as [symbol, meaning] (symbol)}
          <dt {@attach typeset(symbol)}></dt>
          <dd class="muted">{meaning}</dd>
        {/each}
      </dl>
    </header>
    <ul>
      {#each equations as { number, says, parts, correction } (number)}
        <li>
          <p class="muted">{says}</p>
          <span class="number"><span class="visually-hidden">Equation</span> ({number})</span>
          <div class="formula">
            {#each parts as part (part)}
              <span class:clause={part.endsWith(',')} {@attach typeset(`\\displaystyle ${part}`)}></span>
            {/each}
          </div>
          {#if correction}<p class="correction"><strong>Unlike the paper.</strong> {correction}</p>{/if}
        </li>
      {/each}
    </ul>
  </section>
{/each}

<style>
  .group {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-3) var(--space-5);
  }

  header {
    flex: 1 1 15rem;
  }

  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: baseline;
    gap: var(--space-1) var(--space-3);
    margin-top: var(--space-3);
  }

  ul {
    flex: 3 1 26rem;
    min-width: 0;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: var(--space-1) var(--space-2);
  }

  li + li {
    margin-top: var(--space-3);
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }

  .number {
    font-size: var(--text-sm);
    font-weight: 600;
  }

  .formula {
    display: flex;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    align-items: baseline;
    gap: var(--space-2) 0.2em;
    padding-block: var(--space-1);
    font-size: clamp(0.95rem, 4vw, 1.15rem);
  }

  .clause {
    margin-right: 1.2em;
  }

  /* Fonts of the device that have large operators. Chromium's own choice often has none. */
  .group :global(math) {
    font-family: 'Cambria Math', 'STIX Two Math', 'Latin Modern Math', 'Noto Sans Math', math;
  }

  .correction {
    grid-column: 1 / -1;
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius-sm);
    background: var(--copper-soft);
    font-size: var(--text-sm);
  }

  strong {
    color: var(--copper);
  }
</style>
