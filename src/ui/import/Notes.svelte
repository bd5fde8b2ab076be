<!-- What an import warns of, left out and assumed. -->
<script lang="ts">
  import type { ImportNotes } from '../../formats/import-result';
  import { forThePage } from './page-words';

  const { warnings = [], skipped = [], assumptions = [] }: Partial<ImportNotes> = $props();

  /** Many start with a one-word topic. */
  function parts(sentence: string): { topic?: string; text: string } {
    const [, topic, text] = /^(\p{Lu}\p{Ll}+): (.*)$/su.exec(sentence) ?? [];
    return topic ? { topic, text } : { text: sentence };
  }
</script>

{#snippet list(title: string, sentences: string[])}
  {#if sentences.length}
    <section>
      <h3 class="eyebrow">{title}</h3>
      <ul>
        {#each sentences.map(forThePage).map(parts) as { topic, text }, index (index)}
          <li>
            {#if topic}<strong>{topic}:</strong>{/if}
            {text}
          </li>
        {/each}
      </ul>
    </section>
  {/if}
{/snippet}

{#each warnings as warning, index (index)}<p class="notice warning">{forThePage(warning)}</p>{/each}
{@render list('Left out', skipped)}
{@render list('Assumed', assumptions)}

<style>
  .notice,
  ul {
    font-size: var(--text-sm);
  }

  ul {
    margin: var(--space-1) 0 0;
    padding: 0;
    columns: 22rem;
    column-gap: var(--space-5);
    list-style: none;
  }

  li {
    padding-block: 0.2rem;
    overflow-wrap: anywhere;
    break-inside: avoid;
  }
</style>
