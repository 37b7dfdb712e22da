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

let tracing = Promise.resolve();

/** The id of the process that runs the tab. Only a trace tells it, and only one can run at a time. */
export const processOf = (tab) => (tracing = tracing.then(() => traceProcess(tab)));

async function traceProcess(tab) {
  const session = await tab.context().newCDPSession(tab);
  const events = [];
  session.on('Tracing.dataCollected', ({ value }) => events.push(...value));
  await session.send('Tracing.start', {
    traceConfig: { includedCategories: ['disabled-by-default-devtools.timeline'] },
  });
  await Promise.all([
    new Promise((resolve) => session.once('Tracing.tracingComplete', resolve)),
    session.send('Tracing.end'),
  ]);
  await session.detach();
  return events.find(({ name }) => name === 'TracingStartedInBrowser').args.data.frames[0].processId;
}

export async function kill(tab) {
  const id = await processOf(tab);
  await Promise.all([tab.waitForEvent('crash'), process.kill(id, 'SIGKILL')]);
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
