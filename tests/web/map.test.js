import assert from 'node:assert/strict';
import {assertClose, columnsOf, useDashboard} from './harness.js';
import {GK} from './inputs.js';

const scenario = await useDashboard();

/** Lets the first `count` evolutions through, and holds the others until `release` is called. */
async function holdAfter(page, count) {
  let release;
  const gate = new Promise((open) => release = open);
  let seen = 0;
  await page.route('**/v1/evolve', async (route) => {
    if (++seen > count) await gate;
    await route.continue();
  });
  return release;
}

scenario('the map fills in from coarse to fine, and marks x = ±ξ', {}, async (d) => {
  const release = await holdAfter(d.page, 6);
  await d.page.click('[name=tab][value=map]');
  await d.page.waitForSelector('#plot-u-lo image');
  await d.page.waitForSelector('#working:has-text("6%")');
  const early = (await d.plots())['u-lo'].field;
  const known = early.y.filter((_, j) => early.rows[j]);
  assert(known.length === 6 && known[0] < 0.1 && known[5] > 0.9, String(known));
  release();
  await d.settle();
  await d.page.unrouteAll();

  await d.choose('#parton', 'gluon');
  const {field: {x, y, rows}, curves: [lines]} = (await d.plots())['gluon-lo'];
  assert(rows.every(Boolean));
  assert.deepEqual(lines.y, lines.x.map(Math.abs));
  assert.deepEqual([lines.x[0], lines.x.at(-1)], [-1, 1]);
  for (const j of [3, 60]) {
    const {results: [{gpd}]} = await d.server.post('/v1/evolve', {...GK, xi: y[j], output_x: x});
    assertClose(rows[j], gpd.gluon, 1e-3);
  }
  const saved = columnsOf(await d.download('#plot-gluon-lo :text("CSV")'));
  assert.deepEqual(saved.value, rows.flat());
  assert.deepEqual([saved.x[241], saved.xi[241]], [x[1], y[1]]);
  const printed = await d.run('python', `print(evolution[${y[60]}].gpd["gluon"].tolist())`);
  assertClose(JSON.parse(printed), rows[60]);

  // The picture is the right way up: at small ξ the u quark is negative for x < 0.
  await d.choose('#parton', 'u');
  const [left, right] = await d.page.$eval('#plot-u-lo image', async (picture) => {
    const image = Object.assign(new Image(), {src: picture.href.baseVal});
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    return [117, 122].map((column) => [...context.getImageData(column, 95, 1, 1).data]);
  });
  assert(left[2] > left[0] + 30 && right[0] > right[2] + 30, `${left} and ${right}`);

  await d.page.press('#plot-u-lo', 'ArrowUp');
  const [, value] = /ξ = 0.5156\n.*: (\S+)/.exec(await d.text('#plot-u-lo .readout'));
  assertClose([Number(value)], [(await d.plots())['u-lo'].field.rows[49][120]], 1e-2);
});

scenario('a slow request shows that it is working, and a newer one supersedes it',
  {refusals: ['ERR_ABORTED']}, async (d) => {
    assert(await d.page.isHidden('#working'));
    await d.page.route('**/v1/evolve',
      (route) => route.request().postDataJSON().xi === 0.5 || route.continue());
    const dropped = d.page.waitForEvent('requestfailed');
    await d.page.fill('#xi', '0.5');
    await d.page.press('#xi', 'Enter');
    await d.page.waitForSelector('#working');
    await d.type('#xi', 0.3);
    assert.equal((await dropped).postDataJSON().xi, 0.5);
    assert.match(await d.text('#caption'), /ξ = 0.3,/);
    assert(await d.page.isHidden('#working'));
    assert(await d.page.isHidden('#problem'));
  });
