<script lang="ts">
  import Parts, { type Part } from '../method/Parts.svelte';
  import type { Solved } from '../state';
  import SweepPart from './SweepPart.svelte';
  import TrustPart from './TrustPart.svelte';
  import WhyPart from './WhyPart.svelte';

  const PARTS: Part[] = [
    { id: 'why', label: 'Why', heading: 'Why this plan?', content: WhyPart },
    { id: 'sweep', label: 'Sweep', heading: 'Sweep an input', content: SweepPart },
    { id: 'trust', label: 'Trust', heading: 'How far to trust it', content: TrustPart },
  ];

  const { busCase, plan }: Solved = $props();
</script>

<Parts tab="explore" label="Ways to explore" parts={PARTS} {busCase} {plan} />
