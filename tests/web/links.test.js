// released-links.json has links copied from the dashboard of release 1.0.0, each with the panels
// that it showed there and the request that it copied as curl.

import assert from 'node:assert/strict';
import {readFile} from 'node:fs/promises';
import {assertPlotsFollow, useDashboard} from './harness.js';

const scenario = await useDashboard();
const links = JSON.parse(await readFile(new URL('released-links.json', import.meta.url)));

scenario('links from release 1.0 open the same view', {}, async (d) => {
  const bare = {...links[0], link: '#q2_to=100'};
  for (const {link, show, panels, request} of [...links, bare]) {
    await d.page.evaluate((hash) => new Promise((done) => {
      addEventListener('popstate', done, {once: true});
      location.hash = hash;
    }).then(() => {}), link);
    await d.settle();
    assert(await d.page.isHidden('#link-problem'), link);
    const shown = Object.entries(await d.plots()).map(([id, {range, curves}]) => (
      [id, {range: range.map((end) => Number(end.toPrecision(12))), curves: curves.length}]));
    assert.deepEqual(shown, Object.entries(panels), link);
    await assertPlotsFollow(d, request, (x, name) => (show === 'xH' && name !== 'gluon' ? x : 1));
  }
});
