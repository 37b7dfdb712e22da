<script lang="ts">
  import BoardScreen from './board/BoardScreen.svelte';
  import { Drafts } from './board/drafts.svelte';
  import GroupFaults from './group/GroupFaults.svelte';
  import Header from './header/Header.svelte';
  import { setLive, type Live } from './live.svelte';
  import { route } from './route.svelte';
  import Stopped from './Stopped.svelte';
  import { setWatch, Watch } from './watch.svelte';

  const INTERESTS = { board: 'events', all: 'posts', lab: 'none' } as const;

  const props: { live: Live } = $props();
  // svelte-ignore state_referenced_locally
  const live = setLive(props.live);
  /** A node catches up and shows the board before it asks the others for their recent events too. */
  const CATCH_UP_MS = 3000;
  const DRAW_MS = live.status.snapshot.name ? 100 : 800;
  let watching = $state(false);
  void live.tab.admitted(CATCH_UP_MS).then(() => setTimeout(() => (watching = true), DRAW_MS));
  setWatch(new Watch(live.tab.observer, () => (watching ? INTERESTS[route.screen] : 'none')));
  const drafts = new Drafts(live.tab);
</script>

{#if live.failure}
  <Stopped
    error={live.failure}
    identity={{ group: live.tab.group, node: live.tab.station.id }}
    shown={live.tab.view.everyPost()}
  />
{:else}
  <div class="app">
    <Header />
    {#if route.screen === 'board'}
      <BoardScreen {drafts} />
    {:else}
      {#await route.screen === 'all' ? import('./all/AllTabs.svelte') : import('./lab/LabScreen.svelte')}
        <main class="grow"></main>
      {:then { default: Screen }}
        <Screen />
      {:catch}
        <main class="grow">
          <p class="notice failure" role="alert">
            This screen could not be loaded. Reload the tab: its node will carry on.
          </p>
        </main>
      {/await}
    {/if}
    {#if route.screen !== 'lab'}<GroupFaults />{/if}
  </div>
{/if}

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100dvh;
  }
</style>
