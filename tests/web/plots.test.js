import assert from 'node:assert/strict';
import {assertClose, assertPlotsFollow, useDashboard} from './harness.js';
import {SINGLET, SINGLET_ADDRESS} from './inputs.js';

const scenario = await useDashboard();
const singlet = {address: SINGLET_ADDRESS};

/** The length in pixels of a panel's curves of this colour. */
function inked(page, id, colour) {
  return page.$$eval(`#plot-${id} .curve[stroke="${colour}"]`,
    (paths) => paths.reduce((sum, path) => sum + path.getTotalLength(), 0));
}

function integral({x, y}) {
  return x.slice(1).reduce((sum, at, i) => sum + (at - x[i]) * (y[i] + y[i + 1]) / 2, 0);
}

scenario('the toy proton is drawn, light or dark', {address: '#preset=proton'}, async (d) => {
  const plots = await d.plots();
  assert.deepEqual(Object.keys(plots), ['u', 'd', 's', 'c', 'gluon', 'cff']);
  for (const curve of [0, 1]) {
    assertClose(['u', 'd', 's'].map((q) => integral(plots[q].curves[curve])), [2, 1, 0], 1e-3);
  }
  assert.match(await d.text('#sum-rules'), /Quark number, u\s+2\s+2\s/);
  assert.match(await d.text('#findings'), /error is estimated[^]*computed .* in [\d.]+ m?s/);
  for (const id of ['u', 'gluon']) assert(await inked(d.page, id, '#0072b2') > 100);
  await d.page.emulateMedia({colorScheme: 'dark'});
  await d.page.waitForSelector('#plot-u .curve[stroke="#56b4e9"]');
  assert(await inked(d.page, 'u', '#56b4e9') > 100);
});

scenario('every input draws, within a phone’s width, and only the spike warns',
  {address: '#preset=proton', viewport: {width: 360, height: 740}}, async (d) => {
    const presets = await d.page.$$eval('optgroup option', (all) => all.map((o) => o.value));
    assert.equal(presets.length, 18);
    await d.click('summary:text("Model parameters")');
    for (const preset of presets) {
      await d.choose('#preset', preset);
      assert.equal(await d.page.inputValue('#preset'), preset);
      assert(await d.page.isHidden('#problem'), preset);
      assert.equal(await d.text('#warnings') !== '', preset === 'spike', preset);
      const [first] = Object.keys(await d.plots());
      assert(await inked(d.page, first, '#0072b2') > 50, preset);
      assert(await d.page.evaluate(() => document.documentElement.scrollWidth) <= 360, preset);
    }
  });

scenario('the overlay is the paper’s scheme, and its difference is from the accurate result',
  {address: '#preset=singlet-down'}, async (d) => {
    const {x, results: [paper]} = await d.server.post('/v1/evolve',
      {...SINGLET, grid: {kind: 'log', n: 20}, method: {name: 'simpson', steps: 1}});
    const {results: [accurate]} = await d.server.post('/v1/evolve',
      {...SINGLET, grid: {digits: 7}, output_x: x});
    const weighted = (values) => values.map((value, i) => (x[i] + 0.1) * value);
    const [rough, exact] = [weighted(paper.gpd.quark), weighted(accurate.gpd.quark)];
    const percent = rough.map((value, i) => 100 * (value - exact[i]) / Math.max(...exact));
    // The reference must not follow the user's own choice of method.
    for (const method of ['spectral', 'simpson']) {
      await d.choose('#method', method);
      const plots = await d.plots();
      assertClose(plots.gluon.curves[2].y, paper.gpd.gluon);
      assertClose(plots.paper.curves[0].y, percent, 1e-3);
    }
    await d.choose('#grid', 'graded');
    await d.type('#xi', 1);
    assert.match(await d.text('#warnings'), /grid does not exist/);
    assert.deepEqual(Object.keys(await d.plots()), ['quark', 'gluon']);
  });

scenario('the spike is 0.3% at x = 0.105, and grows', {address: '#preset=spike'}, async (d) => {
  const request = {...SINGLET, grid: {kind: 'log', n: 100}, method: {name: 'simpson', steps: 4}};
  const {x, results: [{gpd}]} = await d.server.post('/v1/evolve', {...request, q2_to: 4});
  assert.equal(x[102].toFixed(3), '0.105');
  gpd.gluon[102] *= 1.003;
  await assertPlotsFollow(d, {...request, gpd});
  const [, spiked, smooth] = (await d.plots()).gluon.curves;
  assert(spiked.y[102] / smooth.y[102] > 1.01);
  assert.match(await d.text('#warnings'), /Backward evolution amplifies/);
});

scenario('the form factor against Q² is the API’s', singlet, async (d) => {
  const [im, re] = (await d.plots()).cff.curves;
  const {results} = await d.server.post('/v1/evolve',
    {...SINGLET, q2_to: im.x.map((position) => 10 ** position), output_x: [0.1]});
  assertClose(im.y, results.map(({gpd}) => Math.PI * gpd.quark[0]), 1e-8);
  assertClose(re.y, results.map(({cff}) => cff.re), 1e-8);
});

scenario('x·H weights the quarks, and the axis can be logarithmic', singlet, async (d) => {
  const before = await d.plots();
  const {x, y} = before.quark.curves[1];
  await d.choose('#show', 'xH');
  await d.choose('#axis', 'log');
  const after = await d.plots();
  assertClose(after.quark.curves[1].x, x.slice(1).map(Math.log10));
  assertClose(after.quark.curves[1].y, y.map((value, i) => x[i] * value).slice(1));
  assertClose(after.gluon.curves[1].y, before.gluon.curves[1].y.slice(1));
});

scenario('the mouse zooms every plot against x, and reads values', singlet, async (d) => {
  const {x, y, width} = await d.page.locator('#plot-quark .frame').boundingBox();
  await d.page.mouse.move(x + 0.2 * width, y + 50);
  await d.page.mouse.down();
  await d.page.mouse.move(x + 0.6 * width, y + 50, {steps: 3});
  await d.page.mouse.up();
  assertClose((await d.plots()).gluon.range, [0.2, 0.6], 0.01);

  await d.page.mouse.move(x + 0.5 * width, y + 60);
  const [, at, value] = /x = (\S+)\n.*\n1 GeV²: (\S+)/.exec(await d.text('#plot-quark .readout'));
  assertClose([Number(at)], [0.4], 0.03);
  const {results} = await d.server.post('/v1/evolve', {...SINGLET, output_x: [Number(at)]});
  assertClose([Number(value)], results[0].gpd.quark, 1e-4);

  await d.page.mouse.dblclick(x + 0.5 * width, y + 60);
  assert.deepEqual((await d.plots()).gluon.range, [0, 1]);
});

scenario('the keyboard zooms and reads values too', singlet, async (d) => {
  const cursor = async () => Number(/x = (\S+)/.exec(await d.text('#plot-gluon .readout'))[1]);
  const {x} = (await d.plots()).gluon.curves[0];
  await d.page.press('#plot-gluon', 'ArrowRight');
  const first = await cursor();
  await d.page.keyboard.press('ArrowRight');
  assert.equal(await cursor(), x[x.indexOf(first) + 1]);
  await d.page.keyboard.press('+');
  const [low, high] = (await d.plots()).quark.range;
  assertClose([high - low], [0.5], 0.01);
  await d.page.keyboard.press('Escape');
  assert.deepEqual((await d.plots()).quark.range, [0, 1]);
});
