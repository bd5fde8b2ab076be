<script lang="ts">
  import type { Solved } from '../state';
  import CutsPart from './CutsPart.svelte';
  import ModelPart from './ModelPart.svelte';
  import Parts from './Parts.svelte';
  import { METHOD_PARTS, shownParts } from './parts.svelte';
  import StepsPart from './StepsPart.svelte';
  import WorkersPart from './WorkersPart.svelte';

  const solved: Solved = $props();
  const Part = $derived(
    { steps: StepsPart, cuts: CutsPart, workers: WorkersPart, model: ModelPart }[shownParts.method],
  );
</script>

<Parts
  label="Parts of the method"
  parts={METHOD_PARTS}
  current={shownParts.method}
  onchoose={(id) => (shownParts.method = id)}
>
  <Part {...solved} />
</Parts>
