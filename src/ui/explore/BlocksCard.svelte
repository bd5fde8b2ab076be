<script lang="ts">
  import { blocksSheet, blocksVerdict } from '../../figures/explore/blocks';
  import { rivalCase } from '../../insight/blocks';
  import { SWITCHES } from '../../model/what-if/switches';
  import ChartFrame from '../charts/ChartFrame.svelte';
  import SheetTable from '../charts/SheetTable.svelte';
  import Awaited from '../method/Awaited.svelte';
  import { Inquiry } from '../method/inquiry.svelte';
  import type { Solved } from '../state';
  import { SideSolve } from './side-solve.svelte';
  import SideAnswer from './SideAnswer.svelte';

  const { busCase, plan }: Solved = $props();
  const inquiry = new Inquiry('blocks', () => ({ busCase, plan, input: () => null }));
  const side = new SideSolve(() => ({ busCase, plan }));
</script>

{#if inquiry.answer}
  {@const sheet = blocksSheet(busCase, inquiry.answer)}
  {@const rival = rivalCase(busCase, inquiry.answer)}
  {@const addsDiesel = SWITCHES.diesel.read(rival) && !SWITCHES.diesel.read(busCase)}
  <ChartFrame figure={sheet} wide>
    {#if sheet.rows.length}<SheetTable {sheet} />{/if}
    <SideAnswer
      {side}
      label="Solve with {rival.rules.keepBlocks ? 'today’s' : 'free'} blocks{addsDiesel ? ' and diesel' : ''}"
      undoLabel={SWITCHES.blocks.label}
      onstart={() => side.start(rival)}
      verdict={(result) => blocksVerdict({ busCase, plan }, rival, result)}
    />
  </ChartFrame>
{:else}
  <Awaited {inquiry} doing="Driving today’s blocks" wide />
{/if}
