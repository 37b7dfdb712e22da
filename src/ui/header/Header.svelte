<script lang="ts">
  import { getLive } from '../live.svelte';
  import { route, SCREENS } from '../route.svelte';
  import BoardMenu from './BoardMenu.svelte';
  import BoardsDialog from './BoardsDialog.svelte';
  import NodeChips from './NodeChips.svelte';

  const live = getLive();
  let dialog: 'menu' | 'boards' | 'invite' | null = $state(null);
  const close = (): void => void (dialog = null);
</script>

<header class="row">
  <h1>Tabula</h1>
  <nav class="row" aria-label="Screens">
    {#each Object.entries(SCREENS) as [screen, { label, hash }] (screen)}
      <a href={hash} aria-current={route.screen === screen ? 'page' : undefined}>{label}</a>
    {/each}
  </nav>
  <NodeChips />
  <div class="row actions">
    <button onclick={() => live.tab.openTab('new')}><span aria-hidden="true">+&nbsp;</span>Add a node</button>
    <button onclick={() => (dialog = 'invite')}>Invite</button>
    <button onclick={() => (dialog = 'menu')}>More…</button>
  </div>
</header>

{#if dialog === 'menu'}<BoardMenu {close} showBoards={() => (dialog = 'boards')} />{/if}
{#if dialog === 'boards'}<BoardsDialog {close} />{/if}
{#if dialog === 'invite'}
  {#await import('../invite/InviteDialog.svelte') then { default: InviteDialog }}<InviteDialog {close} />{/await}
{/if}

<style>
  header {
    gap: 0.4rem 1rem;
    padding: 0.5rem 1rem;
    border-bottom: 1px solid var(--line);
    background: var(--card);
  }

  h1 {
    font-size: 1.3rem;
    letter-spacing: -0.02em;
  }

  nav {
    gap: 0.15rem;
  }

  a {
    padding: 0.4em 0.8em;
    border-radius: 0.5rem;
    color: var(--muted);
    font-weight: 500;
    text-decoration: none;
  }

  a[aria-current='page'] {
    color: var(--card);
    background: var(--ink);
  }

  @media (width < 56rem) {
    header {
      gap: 0.4rem 0.5rem;
      padding: 0.5rem var(--gap);
      font-size: 0.9rem;
    }

    .actions {
      margin-left: auto;
    }
  }

  @media (width < 30rem) {
    header {
      column-gap: 0.25rem;
      font-size: 0.85rem;
    }

    h1 {
      position: absolute;
      clip-path: inset(50%);
    }

    a {
      padding-inline: 0.35em;
    }

    .actions {
      gap: 0.25rem;
    }

    button {
      padding-inline: 0.3em;
    }

    button span {
      display: none;
    }
  }
</style>
