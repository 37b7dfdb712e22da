<!-- Nodes, links and the messages on them. It knows only node states, faults and a trace. -->
<script lang="ts">
  import type { TraceEvent } from '../../../kernel/trace';
  import { remPixels } from '../../parts/rem';
  import type { Network, Target } from './figures';
  import { ring } from './layout';
  import Link from './Link.svelte';
  import Messages from './Messages.svelte';
  import Node from './Node.svelte';

  interface Props {
    network: Network;
    events: readonly TraceEvent[];
    /** The time on the trace's clock. */
    now: () => number;
    pick: (target: Target) => void;
  }

  /** With more nodes, words would cover each other, and signs stand alone. */
  const MOST_WITH_WORDS = 6;

  let { network, events, now, pick }: Props = $props();
  let width = $state(0);
  let height = $state(0);
  const names = $derived(network.nodes.map(({ name }) => name));
  const rem = $derived(width && remPixels());
  const layout = $derived(ring(names, width, height, rem));
  const pairs = $derived(names.flatMap((a, at) => names.slice(at + 1).map((b) => [a, b] as const)));
</script>

<div
  role="group"
  aria-label="Network picture"
  style:--link-width="{names.length > MOST_WITH_WORDS ? 1 : 2}px"
  style:--message-size={names.length > MOST_WITH_WORDS ? '0.62rem' : '0.78rem'}
  bind:clientWidth={width}
  bind:clientHeight={height}
>
  {#if width > 0}
    <svg {width} {height}>
      {#each pairs as [a, b] (a + b)}<Link {a} {b} {network} {layout} labelled={names.length <= 3} {pick} />{/each}
    </svg>
    {#each network.nodes as node (node.name)}
      <Node
        {node}
        {layout}
        roomy={names.length <= MOST_WITH_WORDS}
        onclick={() => pick({ kind: 'node', name: node.name })}
      />
    {/each}
    <Messages {events} transits={network.transits} {layout} {now} {pick} />
  {/if}
</div>

<style>
  div {
    position: relative;
    flex: 1;
    min-height: 8rem;
  }

  svg {
    position: absolute;
    overflow: visible;
  }
</style>
