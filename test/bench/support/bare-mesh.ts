/** Blank pages with a data channel between each two, in `window.channels`. */
export async function bareMesh(profile, count) {
  const pages = [];
  while (pages.length < count) {
    const page = await profile.visit();
    await page.evaluate(() => {
      window.channels = [];
      window.describe = async (offer) => {
        const connection = (window.connection = new RTCPeerConnection());
        window.channels.push(
          Object.assign(connection.createDataChannel('', { negotiated: true, id: 0 }), { connection }),
        );
        if (offer) await connection.setRemoteDescription(offer);
        await connection.setLocalDescription();
        while (connection.iceGatheringState !== 'complete')
          await new Promise((resolve) => (connection.onicegatheringstatechange = resolve));
        return connection.localDescription.toJSON();
      };
    });
    for (const other of pages) {
      const offer = await page.evaluate(() => window.describe());
      const answer = await other.evaluate((offer) => window.describe(offer), offer);
      await page.evaluate((answer) => window.connection.setRemoteDescription(answer), answer);
    }
    pages.push(page);
  }
  for (const page of pages)
    await page.waitForFunction(() => window.channels.every(({ readyState }) => readyState === 'open'));
  return pages;
}
