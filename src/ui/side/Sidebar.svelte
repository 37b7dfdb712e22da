<script lang="ts">
  import { getWatch } from '../watch.svelte';
  import Happenings from './Happenings.svelte';
  import LockPanel from './LockPanel.svelte';

  const watch = getWatch();
</script>

<aside class="stack" aria-label="The group">
  <section class="card stack grow"><Happenings events={watch.events} /></section>
  <section class="card stack"><LockPanel /></section>
</aside>
