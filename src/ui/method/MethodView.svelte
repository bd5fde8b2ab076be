<script lang="ts">
  import type { Solved } from '../state';
  import CutsPart from './CutsPart.svelte';
  import ModelPart from './ModelPart.svelte';
  import Parts, { type Part } from './Parts.svelte';
  import StepsPart from './StepsPart.svelte';
  import WorkersPart from './WorkersPart.svelte';

  const PARTS: Part[] = [
    { id: 'steps', label: 'Step by step', heading: 'Benders decomposition', content: StepsPart },
    { id: 'cuts', label: 'Cuts', heading: 'How cuts close in on the true cost', content: CutsPart },
    { id: 'workers', label: 'Workers', heading: 'Inside the last solve', content: WorkersPart },
    { id: 'model', label: 'Equations', heading: 'The model, beside the paper', content: ModelPart },
  ];

  const { busCase, plan }: Solved = $props();
</script>

<Parts tab="method" label="Parts of the method" parts={PARTS} {busCase} {plan} />
