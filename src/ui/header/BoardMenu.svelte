<script lang="ts">
  import Exports from '../export/Exports.svelte';
  import { getLive } from '../live.svelte';
  import Dialog from '../parts/Dialog.svelte';

  let { close, showBoards }: { close: () => void; showBoards: () => void } = $props();
  const live = getLive();
  const { tab } = live;

  function startOver(copy: boolean): void {
    void live.attempt(tab.startNewGroup(copy ? tab.view.everyPost() : []));
    close();
  }
</script>

<Dialog title="This board" {close}>
  <section class="stack">
    <label class="row">
      <input
        type="checkbox"
        role="switch"
        checked={live.status.settings.keepMembers}
        onchange={({ currentTarget }) => live.run(`option keep-members ${currentTarget.checked ? 'on' : 'off'}`)}
      />
      <b>Keep crashed nodes as members</b>
    </label>
    <p class="muted">Nobody is removed, so closing half of the tabs shows a lost majority.</p>
    <label class="row">
      <input
        type="checkbox"
        role="switch"
        checked={live.status.settings.faults.strict}
        onchange={({ currentTarget }) => live.run(`option timeouts ${currentTarget.checked ? 'strict' : 'stretched'}`)}
      />
      <b>Let delays cause suspicion</b>
    </label>
    <p class="muted">A slow link also delays heartbeats, so a live node can be taken for dead.</p>
  </section>

  <section class="stack">
    <h2>Export</h2>
    <Exports />
  </section>

  <section class="stack">
    <div class="row">
      <button onclick={() => startOver(false)}>New empty board</button>
      <button onclick={() => startOver(true)}>Start a new group from this board</button>
      <button onclick={showBoards}>Old boards, and import…</button>
    </div>
    <p class="muted">Every open tab moves to the new board. This one stays in the browser’s storage.</p>
  </section>
</Dialog>

<style>
  section {
    gap: 0.35rem;
    padding-top: 0.8rem;
    border-top: 1px solid var(--line);
  }
</style>
