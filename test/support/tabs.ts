// What a browser or an operating system can do to a tab.

/** Stops the page's script until the returned function is called, as a frozen tab or a locked phone is stopped. */
export async function freeze(tab) {
  const session = await tab.context().newCDPSession(tab);
  await session.send('Debugger.enable');
  await Promise.all([
    new Promise((resolve) => session.once('Debugger.paused', resolve)),
    session.send('Debugger.pause'),
  ]);
  return () => session.detach();
}

/** Ends the tab's process, which gets no chance to tidy up. */
export async function kill(tab) {
  const session = await tab.context().newCDPSession(tab);
  const crashed = tab.waitForEvent('crash');
  session.send('Page.crash').catch(() => {});
  await crashed;
}

export const identityOf = (tab) => tab.evaluate(() => JSON.parse(sessionStorage.getItem('tabula.identity')));

/** Keeps the page's open data channels in `window.channels`. For `addInitScript`. */
export function keepChannels() {
  const { send } = RTCDataChannel.prototype;
  window.channels = new Set();
  RTCDataChannel.prototype.send = function (data) {
    window.channels.add(this);
    send.call(this, data);
  };
}

/** For `addInitScript`: the page takes itself for hidden, as all but one tab of a window are. */
export function hide() {
  Object.defineProperty(document, 'hidden', { value: true, configurable: true });
}

/** After a garbage collection. Closed peer connections count too, as they do against the browser's limit. */
export async function memoryOf(tab) {
  const session = await tab.context().newCDPSession(tab);
  await session.send('HeapProfiler.collectGarbage');
  const { result: prototype } = await session.send('Runtime.evaluate', { expression: 'RTCPeerConnection.prototype' });
  const { objects } = await session.send('Runtime.queryObjects', { prototypeObjectId: prototype.objectId });
  const length = { objectId: objects.objectId, functionDeclaration: 'function () { return this.length; }' };
  const connections = (await session.send('Runtime.callFunctionOn', length)).result.value;
  const { usedSize: heap } = await session.send('Runtime.getHeapUsage');
  const { nodes: elements } = await session.send('Memory.getDOMCounters');
  await session.detach();
  return { heap, connections, elements };
}
