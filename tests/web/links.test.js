// released-links.json has links copied from the dashboard of release 1.0.0, each with the panels
// that it showed there and the request that it copied as curl. So for 1.1.0, with the caption.

import assert from 'node:assert/strict';
import {readFile} from 'node:fs/promises';
import {assertPlotsFollow, useDashboard} from './harness.js';

const scenario = await useDashboard();
const linksIn = async (name) => JSON.parse(await readFile(new URL(name, import.meta.url)));
const links = await linksIn('released-links.json');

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

scenario('links from release 1.1 open the same view', {}, async (d) => {
  for (const {link, caption, panels, request} of await linksIn('released-links-1.1.json')) {
    await d.visit(link);
    assert.equal(await d.page.textContent('#caption'), caption);
    assert.deepEqual(Object.keys(await d.plots()), panels);
    const [, copied] = /request = (\{[^]*?\})\n\w+ = /.exec(await d.copy('#copy-python'));
    assert.deepEqual({...JSON.parse(copied), output_x: null}, {...request, output_x: null}, link);
  }
});
