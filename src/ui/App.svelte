<script lang="ts">
  import BoardScreen from './board/BoardScreen.svelte';
  import { Drafts } from './board/drafts.svelte';
  import Header from './header/Header.svelte';
  import Notices from './header/Notices.svelte';
  import { setLive, type Live } from './live.svelte';
  import Sidebar from './side/Sidebar.svelte';
  import Stopped from './Stopped.svelte';
  import { setWatch, Watch } from './watch.svelte';

  const props: { live: Live } = $props();
  // svelte-ignore state_referenced_locally
  const live = setLive(props.live);
  setWatch(new Watch(live.tab.observer, () => 'events'));
  const drafts = new Drafts(live.tab);
</script>

{#if live.failure}
  <Stopped error={live.failure} identity={{ group: live.tab.group, node: live.tab.station.id }} />
{:else}
  <div class="app">
    <Header />
    <main>
      <div class="screen">
        <Notices />
        <BoardScreen {drafts} />
      </div>
      <Sidebar />
    </main>
  </div>
{/if}

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100dvh;
  }

  main {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(21rem, 30vw, 28rem);
    gap: var(--gap);
    min-height: 0;
    padding: var(--gap);
  }

  .screen {
    display: flex;
    flex-direction: column;
    gap: var(--gap);
    min-width: 0;
  }

  @media (width < 56rem) {
    main {
      grid-template: minmax(min-content, 100%) max-content / minmax(0, 1fr);
      overflow-y: auto;
    }
  }
</style>
