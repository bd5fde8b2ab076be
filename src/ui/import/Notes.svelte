<!-- What an import warns of, left out and assumed. -->
<script lang="ts">
  import { groupBy } from '../../model/group-by';
  import type { ImportNotes } from '../../formats/import/import-result';
  import { wordsFor } from '../../model/wording';

  const { warnings = [], skipped = [], assumptions = [] }: Partial<ImportNotes> = $props();

  /** Many start with a one-word topic, and those of one topic are joined. */
  function byTopic(sentences: string[]): { topic?: string; text: string }[] {
    const parts = sentences.map((note) => {
      const sentence = wordsFor('page', note);
      const [, topic, text = sentence] = /^(\p{Lu}\p{Ll}+): (.*)$/su.exec(sentence) ?? [];
      return { topic, text };
    });
    const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
    return [...groupBy(parts, ({ topic, text }) => topic ?? text).values()].map((group) => ({
      topic: group[0].topic,
      text: group.map(({ text }, index) => (index ? capitalised(text) : text)).join(' '),
    }));
  }
</script>

{#snippet list(title: string, sentences: string[])}
  {#if sentences.length}
    <section>
      <h3 class="eyebrow">{title}</h3>
      <ul>
        {#each byTopic(sentences) as { topic, text }, index (index)}
          <li>
            {#if topic}<strong>{topic}:</strong>{/if}
            {text}
          </li>
        {/each}
      </ul>
    </section>
  {/if}
{/snippet}

{#each warnings as warning, index (index)}<p class="notice warning">{wordsFor('page', warning)}</p>{/each}
{@render list('Left out', skipped)}
{@render list('Assumed', assumptions)}

<style>
  ul {
    margin: var(--space-1) 0 0;
    padding: 0;
    columns: 22rem;
    column-gap: var(--space-5);
    font-size: var(--text-sm);
    list-style: none;
  }

  li {
    padding-block: 0.2rem;
    overflow-wrap: anywhere;
    break-inside: avoid;
  }
</style>
