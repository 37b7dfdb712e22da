<script lang="ts">
  import { clock } from '../../tab/clock';
  import NetworkPanel from '../faults/NetworkPanel.svelte';
  import { getLive } from '../live.svelte';
  import { getWatch } from '../watch.svelte';
  import { networkOf } from './network';

  const live = getLive();
  const watch = getWatch();
  const network = $derived(
    networkOf(live.status, watch.pictures, (node, time) => watch.observer.localTime(node, time)),
  );
  const kinds = $derived(live.status.nodes.map(({ link }) => link));
  const title = $derived(
    kinds.includes('local') ? 'Network · local' : kinds.includes('webrtc') ? 'Network · WebRTC' : 'Network',
  );
</script>

<NetworkPanel {title} {network} events={watch.events} now={() => clock.now()} run={(script) => live.run(script)} />
