// Sources, t and the two orders.

import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {after} from 'node:test';
import {answersIn, assertClose, assertPlotsFollow, PYTHON, TOP, useDashboard} from './harness.js';
import {GK, TABLE} from './inputs.js';

const MARKUP = '<img src=x onerror=alert(1)> <u>text</u>';
const folder = mkdtempSync(join(tmpdir(), 'skewd-sets-'));
after(() => rmSync(folder, {recursive: true}));
execFileSync(PYTHON, ['-B', '-c', `
import sys, pdf_sets
pdf_sets.write_set(sys.argv[1], "toy", 4, ErrorType="symmhessian", SetDesc=repr(sys.argv[2]))
pdf_sets.write_set(sys.argv[1], "broken", NumMembers=repr(sys.argv[2]))
`, folder, MARKUP], {cwd: join(TOP, 'tests/api/sources')});

const scenario = await useDashboard();

scenario('it opens on the Goloskokov-Kroll H, and follows its GPD and the slider of t', {},
  async (d) => {
    assert.deepEqual(Object.keys(await d.plots()), ['u', 'd', 's', 'gluon', 'cff']);
    assert.match(await d.text('#caption'), /^Goloskokov–Kroll H at ξ = 0.2, t = −0.2 GeV²/);
    assert.equal(await d.text('#warnings'), '');
    await assertPlotsFollow(d, GK);
    await d.page.press('#t-slider', 'End');
    await d.settle();
    await assertPlotsFollow(d, {...GK, t: -1.5});
    await d.choose('#preset', 'gk16:E_tilde');
    await assertPlotsFollow(d, {...GK, t: -1.5, source: {name: 'gk16', gpd: 'E_tilde'}});
    assert.equal(await d.page.inputValue('#spin'), 'polarized');
    assert.match((await d.plots()).u.quantity, /^~E~/);
  });

scenario('both orders come with their ratio, and are copied together', {}, async (d) => {
  await d.choose('#digits', '4');
  const request = {...GK, grid: {digits: 4}};
  await d.pick('order', 'nlo');
  await assertPlotsFollow(d, {...request, order: 'nlo'});
  const alone = (await d.plots()).u.curves[1].y;
  await d.pick('order', 'both');
  await assertPlotsFollow(d, request);
  const {curves: [, lo, nlo], ratios: [ratio]} = (await d.plots()).u;
  assertClose(nlo.y, alone);
  const given = ratio.y.flatMap((value, i) => (value === null ? [] : i));
  assert(given.length > 0.8 * ratio.y.length);
  assertClose(given.map((i) => ratio.y[i]), given.map((i) => nlo.y[i] / lo.y[i]));
  assert(!given.some((i) => given.includes(i + 1) && lo.y[i] * lo.y[i + 1] < 0), 'a pole is a gap');
  const answers = answersIn(await d.run('curl'));
  assert.deepEqual(answers.map(({order, t}) => [order, t]), [['lo', -0.2], ['nlo', -0.2]]);
  assertClose(JSON.parse(await d.run('python', 'print(evolution["nlo"].gpd["u"].tolist())')),
    answers[1].results[0].gpd.u);
});

scenario('a model follows t through its slopes', {address: '#preset=non-singlet-down&t=-0.5'},
  async (d) => {
    assert.match(await d.text('#about'), /does not depend on t/);
    const before = (await d.plots()).non_singlet.curves[1].y;
    await d.click('summary:text("Model parameters")');
    await d.type('[aria-label="non-singlet, part 1, t_slope"]', 2);
    assertClose((await d.plots()).non_singlet.curves[1].y, before.map((h) => h / Math.E));
  });

scenario('a PDF set has its band, and its words stay text',
  {env: {LHAPDF_DATA_PATH: folder}, refusals: ['422']}, async (d) => {
    await d.choose('#preset', 'lhapdf:toy');
    assert((await d.text('#about')).includes(MARKUP));
    assert.equal(await d.page.inputValue('#flavors'), 'variable');
    // Member k is member 0 times 1 + 0.05 sin 2k.
    const sigma = Math.hypot(...[1, 2, 3].map((k) => 0.05 * Math.sin(2 * k)));
    const assertBand = ({y, bands}) => {
      assertClose(bands.at(-1).low, y.map((h) => h - sigma * Math.abs(h)), 1e-6);
      assertClose(bands.at(-1).high, y.map((h) => h + sigma * Math.abs(h)), 1e-6);
    };
    await d.choose('#show', 'xH');
    assertBand((await d.plots()).u.curves[1]);
    assert.equal(await d.page.locator('#plot-u .band').count(), 1);
    await d.visit(await d.copy('#copy-link'));
    assert.equal(await d.page.inputValue('#preset'), 'lhapdf:toy');
    await d.pick('tab', 'form-factor');
    assertBand((await d.plots()).im.curves[0]);
    await d.pick('tab', 'observables');
    await d.choose('#observable', 'sigma_LU');
    await d.choose('#part', 'I');
    assertBand((await d.plots()).observable.curves[0]);

    await d.pick('tab', 'curves');
    const central = (await d.plots()).gluon.curves[1].y;
    await d.type('#member', 1);
    const {y, bands} = (await d.plots()).gluon.curves[1];
    assertClose(y, central.map((h) => h * (1 + 0.05 * Math.sin(2))), 1e-8);
    assert.deepEqual(bands, []);

    await d.choose('#preset', 'lhapdf:broken');
    assert.match(await d.text('#preset-field .problem'), /NumMembers/);
    assert.equal(await d.page.locator('img, u').count(), 0);
  });

scenario('a PDF set’s members are copied as opened, and its coupling leaves with it',
  {env: {LHAPDF_DATA_PATH: folder}}, async (d) => {
    const source = {name: 'lhapdf', set: 'toy', members: 'all'};
    await d.upload('all.json', JSON.stringify({xi: 0.1, q2_from: 4, q2_to: 9, source}));
    await d.visit(await d.copy('#copy-link'));
    assert.equal((await d.plots()).u.curves[1].bands.length, 1);
    assert.equal(JSON.parse(await d.run('curl')).results[0].gpd.u.length, 4);

    await d.choose('#preset', 'gk16:H');
    await d.choose('#preset', 'lhapdf:toy');
    assert.match(await d.copy('#copy-curl'), /"coupling"/);
    await d.upload('own.dat', TABLE);
    assert.doesNotMatch(await d.copy('#copy-curl'), /"coupling"|"variable"/);
  });

scenario('no input of the menu has an active quark that it lacks', {}, async (d) => {
  await d.type('#xi', 0.001);
  await d.type('#q2_to', 4);
  await d.pick('order', 'nlo');
  assert.match(await d.text('#findings'), /\+\s33[23](\.\d)?\si/);
  for (const preset of ['gk16:E', 'proton-polarized', 'proton']) {
    await d.choose('#preset', preset);
    assert.equal(await d.text('#warnings'), '', preset);
  }
  await d.choose('#flavors', '4');
  assert.match(await d.text('#warnings'), /c quark: .*by [\d.]+%.*“Flavors”/);
});
