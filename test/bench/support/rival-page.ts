// A board on y-webrtc, at its leanest: it draws nothing and saves nothing.
import { WebrtcProvider } from 'y-webrtc';
import { Doc } from 'yjs';

window.joinRival = (signalling, room) => {
  const doc = new Doc();
  const posts = doc.getArray('posts');
  const provider = new WebrtcProvider(room, doc, { signaling: [signalling], peerOpts: { config: { iceServers: [] } } });
  window.linkCount = () => [...(provider.room?.webrtcConns.values() ?? [])].filter(({ synced }) => synced).length;
  window.subject = {
    post: (text) => posts.push([text]),
    batch: (work) => doc.transact(work),
    listen(heard) {
      const observer = ({ changes }) => {
        for (const { insert = [] } of changes.delta) for (const text of insert) heard('merged', text);
      };
      posts.observe(observer);
      return () => posts.unobserve(observer);
    },
  };
};
