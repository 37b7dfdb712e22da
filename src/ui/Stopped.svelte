<script lang="ts">
  import { becomeOnReload, type Identity } from '../tab/identity';

  let { error, identity }: { error: Error; identity: Identity | null } = $props();

  function rejoin(group: string): void {
    becomeOnReload(group, null);
    location.reload();
  }
</script>

<main class="card stack" role="alert">
  <h1>This node has stopped</h1>
  <p>{error.message}</p>
  <div class="row">
    <button class="primary" onclick={() => location.reload()}>Reload</button>
    {#if identity}<button onclick={() => rejoin(identity.group)}>Rejoin as a new node</button>{/if}
  </div>
</main>

<style>
  main {
    max-width: 42rem;
    margin: 10vh auto;
    padding: 1.5rem;
    gap: 1rem;
    font-size: 1.15rem;
  }
</style>
