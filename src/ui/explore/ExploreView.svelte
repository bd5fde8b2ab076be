<script lang="ts">
  import Parts from '../method/Parts.svelte';
  import { EXPLORE_PARTS, shownParts } from '../method/parts.svelte';
  import type { Solved } from '../state';
  import SweepPart from './SweepPart.svelte';
  import TrustPart from './TrustPart.svelte';
  import WhyPart from './WhyPart.svelte';

  const solved: Solved = $props();
  const Part = $derived({ why: WhyPart, sweep: SweepPart, trust: TrustPart }[shownParts.explore]);
</script>

<Parts
  label="Ways to explore"
  parts={EXPLORE_PARTS}
  current={shownParts.explore}
  onchoose={(id) => (shownParts.explore = id)}
>
  <Part {...solved} />
</Parts>
