<script lang="ts">
  import Monitor from '../pictures/Monitor.svelte';
  import { getWatch } from '../watch.svelte';

  /** The other two are shown only if they fail. */
  const LABELS = {
    'Causal order': 'Causal order',
    'Total order': 'Total order',
    'One editor': 'One editor',
    'One coordinator for each epoch': 'One coordinator per epoch',
  };

  const watch = getWatch();
</script>

<Monitor findings={watch.findings} labels={LABELS} lens={async () => (await import('./lenses')).LENSES.all} />
