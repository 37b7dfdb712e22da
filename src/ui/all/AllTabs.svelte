<script lang="ts">
  import GroupMonitor from '../group/GroupMonitor.svelte';
  import GroupNetwork from '../group/GroupNetwork.svelte';
  import type { Protocol } from '../group/lenses';
  import { figureOf, shownNodes } from '../group/network';
  import Notices from '../header/Notices.svelte';
  import { getLive } from '../live.svelte';
  import Choice from '../parts/Choice.svelte';
  import Happenings from '../side/Happenings.svelte';
  import LockPanel from '../side/LockPanel.svelte';
  import { clockColumns } from '../status';
  import { getWatch } from '../watch.svelte';
  import { ORDER_LABELS } from '../words';
  import Column from './Column.svelte';
  import DemoBar from './DemoBar.svelte';
  import DiagramPanel from './DiagramPanel.svelte';
  import { markLists, verdictOn } from './marks';

  const live = getLive();
  const watch = getWatch();
  let protocol: Protocol = $state('posts');

  const nodes = $derived(shownNodes(live.status));
  const lists = $derived(nodes.map(({ id, name }) => ({ name, posts: watch.pictures[id]?.tails?.[live.order] ?? [] })));
  const marks = $derived(markLists(lists));
  const verdict = $derived(verdictOn(lists, marks));
  const columns = $derived(clockColumns(live.status.snapshot));
</script>

<main>
  <div class="row">
    <Choice label="Order" options={ORDER_LABELS} value={live.order} choose={(order) => (live.order = order)} />
    <p class="verdict" class:good={verdict?.good} role="status" aria-label="Agreement">
      {#if verdict}{verdict.good ? '✓' : '✕'} {verdict.text}{/if}
    </p>
    <GroupMonitor />
  </div>
  <DemoBar showProtocol={(shown) => (protocol = shown)} />
  <Notices ofNode={false} />
  <div class="columns">
    {#each nodes as node, at (node.id)}
      <Column
        {node}
        {columns}
        figure={figureOf(node, live.status, watch.pictures)}
        picture={watch.pictures[node.id]}
        marks={marks[at]}
      />
    {/each}
  </div>
  <div class="pictures">
    <GroupNetwork />
    <DiagramPanel bind:protocol nodes={nodes.map(({ name }) => name)} />
    <section class="card stack story"><Happenings events={watch.events} /><LockPanel /></section>
  </div>
</main>

<style>
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 0.5rem;
    min-height: 0;
    padding: 0.5rem var(--gap);
    overflow-y: auto;
  }

  .verdict {
    flex: 1 0 max-content;
    max-width: 100%;
    color: var(--bad);
    font-size: 1.1rem;
    font-weight: 700;
  }

  .good {
    color: var(--good);
  }

  .columns {
    display: grid;
    flex: 1 0 0;
    grid-auto-columns: minmax(8.8rem, 1fr);
    grid-auto-flow: column;
    grid-template-rows: minmax(0, 1fr);
    gap: 0.5rem;
    min-height: 12rem;
    overflow-x: auto;
  }

  .pictures {
    display: grid;
    flex: 0 0 max(15rem, 37dvh);
    grid-template: minmax(0, 1fr) / minmax(20rem, 1fr) minmax(0, 2.4fr) minmax(17.5rem, 0.9fr);
    gap: 0.5rem;
    min-height: 0;
  }

  .pictures > :global(section) {
    padding: 0.5rem 0.7rem;
  }

  .story {
    gap: 0.25rem;
    font-size: 0.92rem;
  }

  @media (width < 70rem) {
    .columns {
      flex: 1 0 22rem;
    }

    .pictures {
      flex: none;
      grid-template: 'network story' 18rem 'diagram diagram' 21rem / repeat(2, minmax(0, 1fr));
    }

    .pictures > :global(:nth-child(2 of section)) {
      grid-area: diagram;
    }
  }

  @media (width < 42rem) {
    .columns {
      grid-auto-columns: minmax(8rem, 1fr);
      gap: 0.25rem;
    }

    .pictures {
      grid-template: 'network' 18rem 'story' 15rem 'diagram' 23rem / minmax(0, 1fr);
    }
  }
</style>
