import assert from 'node:assert/strict';
import {assertClose, columnsOf, useDashboard} from './harness.js';
import {GK, KINEMATICS, TABLE} from './inputs.js';

const scenario = await useDashboard();
const {xi, q2_to: q2, q2_from, flavors, source} = GK;
const INPUT = {q2_from, flavors, source};
const ROUTE = '/v1/form-factors';

scenario('each curve against ξ, Q² or t is one call, and is what evolve gives',
  {address: '#preset=gk16&flavors=3&tab=form-factor&variation=1&against=t'}, async (d) => {
    for (const [against, field, sign] of [['xi', 'xi', 1], ['q2', 'q2_to', 1], ['t', 't', -1]]) {
      assert.equal((await d.calls(ROUTE, () => d.pick('against', against))).length, 1);
      const {re: {curves: [re]}, im: {curves: [im]}} = await d.plots();
      const at = re.at[17];
      const {results: [{cff}]} = await d.server.post('/v1/evolve', {...GK, [field]: sign * at});
      const weight = against === 'xi' ? at : 1;
      assertClose([re.y[17], im.y[17]], [weight * cff.re, weight * cff.im], 1e-4);
    }
  });

scenario('the band spans the varied scales, at both orders, and is copied with the curves',
  {address: '#preset=gk16&flavors=3&tab=form-factor&against=t&order=both&process=tcs'},
  async (d) => {
    const {curves: [lo, nlo], ratios: [ratio]} = (await d.plots()).im;
    const points = {xi, q2, t: nlo.x.map((at) => -at)};
    const request = {...INPUT, order: 'nlo', process: 'tcs', points};
    const varied = await Promise.all([1, 0.5, 2].map(
      async (scale_ratio) => (await d.server.post(ROUTE, {...request, scale_ratio})).im));
    assertClose(nlo.y, varied[0]);
    assertClose(nlo.bands[0].low, nlo.x.map((_, i) => Math.min(...varied.map((im) => im[i]))));
    assertClose(nlo.bands[0].high, nlo.x.map((_, i) => Math.max(...varied.map((im) => im[i]))));
    assertClose(ratio.y, nlo.y.map((value, i) => value / lo.y[i]));
    assert.deepEqual(Object.values(columnsOf(await d.download('#plot-im :text("CSV")'))), [
      lo.x, ...[lo, nlo].flatMap(({y, bands: [{low, high}]}) => [y, low, high]), ratio.y]);
    assertClose(JSON.parse((await d.run('curl')).trim().split('\n').at(-1)).im, varied[2]);
    assertClose(JSON.parse(await d.run('python', 'print(form_factors["nlo", 0.5].im.tolist())')),
      varied[1]);
  });

scenario('a dropped file of kinematics gives its table', {refusals: ['422']}, async (d) => {
  const [name, cell] = ['<u>data.csv', '<img/src=x>'];
  await d.drop(name, KINEMATICS.replace('\nb,', `\n${cell},`));
  const points =
    {xi: [0.1, 0.3, 0.002].map((x) => x / (2 - x)), q2: [2.5, 4, 25], t: [-0.2, -0.35, -0.1]};
  const {re, im} = await d.server.post(ROUTE, {...INPUT, points});
  const rows = await d.page.$$eval('#data tbody tr',
    (all) => all.map(({cells}) => [...cells].map(({textContent}) => textContent)));
  assert.deepEqual(rows.map((row) => row.slice(0, 2)), [['3', 'a'], ['4', cell], ['5', 'c']]);
  assertClose(rows.map((row) => Number(row.at(-1))), im, 1e-4);
  assert((await d.text('#caption')).includes(name));
  assert.equal(await d.page.locator('img, u').count(), 0);

  await d.visit(await d.copy('#copy-link'));
  const saved = columnsOf(await d.download('#save-table'));
  assert.deepEqual(saved.sigma, [7, 3, 1]);
  assertClose(saved.cff_re, re);
  assertClose(JSON.parse(await d.run('curl')).im, im);

  await d.drop('commas.csv', 'xB;Q2;t\n0,1;2,5;-0,2\n');
  await d.drop('saved.csv', String(await d.download('#save-table')));
  const again = columnsOf(await d.download('#save-table'));
  assertClose([again.cff_re[0], again.cff2_re[0]], [re[0], re[0]], 1e-4);

  await d.drop('low.csv', KINEMATICS.replace(',4,', ',0.001,'));
  assert.match(await d.text('#problem'), /^low\.csv, line 4: .*Landau/);
});

scenario('a view that an input cannot have says why',
  {address: '#preset=proton-transversity&tab=form-factor'}, async (d) => {
    assert.match(await d.text('#report'), /no Compton form factor for transversity/);
    await d.choose('#spin', 'unpolarized');
    await d.upload('own.dat', TABLE);
    for (const tab of ['form-factor', 'map']) {
      await d.pick('tab', tab);
      assert.match(await d.text('#report'), /choose a model or a PDF set/);
      assert.deepEqual(await d.plots(), {});
    }
  });
