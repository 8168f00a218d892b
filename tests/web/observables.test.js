import assert from 'node:assert/strict';
import {answersIn, assertClose, columnsOf, useDashboard} from './harness.js';
import {PROTON} from './inputs.js';

const scenario = await useDashboard();
const address = '#preset=gk16&flavors=3&tab=observables';
const ROUTE = '/v1/observables';
const JLAB = {observable: 'A_LU', beam_energy: 10.6, xb: 0.3, q2: 4, t: -0.4};

const curvesOf = async (d) => (await d.plots()).observable.curves;
const predict = async (d, points, more) => (
  await d.server.post(ROUTE, {...PROTON, points, ...more})).values;

scenario('an observable has its band and Bethe-Heitler, and is saved, copied and linked',
  {address}, async (d) => {
    await d.choose('#observable', 'sigma_UU');
    await d.choose('#spread', 'schemes');
    await d.visit(await d.copy('#copy-link'));
    const [{at, y, bands: [{low, high}]}, alone] = await curvesOf(d);
    const points = {...JLAB, observable: 'sigma_UU', phi_deg: at};
    const schemes = await Promise.all(
      ['km', 'bmj', 'bmp'].map((scheme) => predict(d, points, {scheme})));
    assertClose(y, schemes[0]);
    assertClose(low, at.map((_, i) => Math.min(...schemes.map((values) => values[i]))));
    assertClose(high, at.map((_, i) => Math.max(...schemes.map((values) => values[i]))));
    assertClose(alone.y, await predict(d, {...points, observable: 'sigma_UU_BH'}));
    assert.deepEqual(Object.values(columnsOf(await d.download('#save-csv'))),
      [at, y, low, high, alone.y]);
    assert.match(String(await d.download('#plot-observable :text("SVG")')), /xB = 0.3,/);
    answersIn(await d.run('curl')).forEach(
      ({values}, i) => assertClose(values, [...schemes, alone.y][i]));
    assertClose(JSON.parse(await d.run('python', 'print(observables["bmp"].values.tolist())')),
      schemes[2]);
  });

scenario('the axis, the angles, the part and the target reach the API', {address}, async (d) => {
  await d.choose('#observable', 'A_UT');
  await d.choose('#part', 'I');
  await d.choose('#target', 'neutron');
  await d.type('#phi_s', 40);
  await d.pick('along', 'xb');
  await d.type('#point-phi', 70);
  const points = {...JLAB, observable: 'A_UT_I', target: 'neutron'};
  const [atAngle] = await curvesOf(d);
  assertClose(atAngle.y, await predict(d, {...points, xb: atAngle.at, phi_deg: 70, phi_s_deg: 40}));
  await d.choose('#harmonic', '1');
  await d.pick('along', 'q2');
  await d.pick('order', 'nlo');
  assert(await d.page.isHidden('#point-phi') && await d.page.isHidden('#phi_s'));
  const [{at, y, bands: [{high}]}] = await curvesOf(d);
  const varied = await Promise.all([1, 0.5, 2].map((scale_ratio) => predict(
    d, {...points, q2: at, harmonic: 1}, {order: 'nlo', scale_ratio})));
  assertClose(y, varied[0]);
  assertClose(high, at.map((_, i) => Math.max(...varied.map((values) => values[i]))));
  await d.choose('#spread', 'none');
  await d.click('#evolve');
  assertClose((await curvesOf(d))[0].y, await predict(
    d, {...points, q2: at, harmonic: 1}, {order: 'nlo', evolve: false, q2_from: undefined}));
});

scenario('every experiment draws without a warning, and one of them a meson', {address},
  async (d) => {
    const names = await d.page.$$eval('#experiment option:not([hidden])',
      (all) => all.map(({value, text}) => [value, text]));
    assert.match(String(names), /JLab.*HERMES.*HERA.*EIC/);
    for (const [name] of names) {
      await d.choose('#experiment', name);
      assert.equal(await d.page.inputValue('#experiment'), name);
      assert.equal(await d.text('#warnings'), '', name);
      assert((await curvesOf(d))[0].y.some(Boolean), name);
    }
    await d.choose('#experiment', 'hera-rho');
    await d.choose('#meson', 'phi');
    const [{at, y}] = await curvesOf(d);
    assertClose(y, await predict(d,
      {observable: 'dsigma_L_dt', meson: 'phi', xb: 0.0055, q2: 31, t: at.map((v) => -v)}));
    assert(await d.page.isDisabled('[name=along][value=phi]'));
  });

scenario('the sliders stay inside the phase space, and a typed point outside it is refused',
  {address: `${address}&spread=none`, refusals: ['422']}, async (d) => {
    for (const [along, keys] of [['phi', ['q2', 'xb', 't']], ['xb', ['q2', 't']],
      ['q2', ['xb', 't']], ['t', ['q2', 'xb']]]) {
      await d.pick('along', along);
      for (const key of keys) {
        for (const end of along === 'phi' || along === 'q2' ? ['Home', 'End'] : ['End', 'Home']) {
          await d.page.press(`#point-${key}-slider`, end);
          await d.settle();
          assert(await d.page.isHidden('#problem'), await d.page.textContent('#problem'));
        }
      }
    }
    await d.choose('#experiment', 'jlab');
    await d.page.press('#point-xb-slider', 'ArrowRight');
    assert(Number(await d.page.inputValue('#point-xb')) > 0.3);
    await d.type('#energy', 3);
    assert(await d.page.isHidden('#problem'));
    await d.type('#point-t', -0.001);
    assert.equal(await d.page.getAttribute('#point-t', 'aria-invalid'), 'true');
  });

scenario('a single GPD says that the others are zero, and one without flavors why it cannot serve',
  {address: '#preset=proton-polarized&tab=observables'}, async (d) => {
    assert.match(await d.text('#caption'), /H\s=\sE\s=\sẼ\s=\s0/);
    assert.match(await d.copy('#copy-curl'), /"gpds": \{\s*"H_tilde"/);
    await d.choose('#layout', 'singlet');
    assert.match(await d.text('#report'), /needs each flavor/);
  });
