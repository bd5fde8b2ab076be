<!-- Plain text in which each technical term explains itself, the first time that it appears. -->
<script lang="ts">
  import type { GlossaryTerm } from '../widgets/glossary';
  import Term from '../widgets/Term.svelte';

  const TERMS: [GlossaryTerm, RegExp][] = [
    ['pu', /\bpu\b/],
    ['deadhead', /\b[Dd]eadheads?\b/],
    ['duty', /\b[Dd]ut(y|ies)\b/],
    ['feeder', /\bfeeder\b/],
    ['PV', /\bPV\b/],
    ['curtailment', /\bcurtailed\b/],
    ['feed-in', /\bfeed-in\b/],
    ['peak charge', /\bpeak charge\b/],
    ['reserve', /\breserve\b/],
    ['baseline', /\b[Bb]aselines?\b/],
    ['scenario', /\b[Ss]cenarios?\b/],
    ['linear power flow', /\blinear power flow\b/],
    ['AC power flow', /\bAC power flow\b/],
  ];

  const { text }: { text: string } = $props();

  const parts = $derived.by(() => {
    const found = TERMS.flatMap(([name, pattern]) => {
      const match = pattern.exec(text);
      return match ? [{ name, word: match[0], at: match.index }] : [];
    }).sort((a, b) => a.at - b.at);
    const terms = found.map((term, index) => ({
      ...term,
      after: text.slice(term.at + term.word.length, found[index + 1]?.at),
    }));
    return { start: text.slice(0, found[0]?.at), terms };
  });
</script>

{parts.start}{#each parts.terms as { name, word, after } (name)}<Term {name}>{word}</Term>{after}{/each}
