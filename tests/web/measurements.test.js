import assert from 'node:assert/strict';
import {assertClose, assertPlotsFollow, columnsOf, useDashboard} from './harness.js';
import {ANGLES, GK, HARMONICS, joined, PROTON, tableOf} from './inputs.js';

const scenario = await useDashboard();
const ROUTE = '/v1/observables';
const FILES = {'<img src=x>.csv': tableOf(ANGLES), 'harmonics.csv': tableOf(HARMONICS)};
const points = joined(ANGLES, HARMONICS);

const chi2Of = async (d) => Number(/^χ² = (\S+)/.exec(await d.text('#caption'))[1]);
const assertChi2 = async (d, {chi2}) => assert(
  Math.abs(await chi2Of(d) - chi2) < 0.06 + 1e-4 * chi2,
  `${await d.text('#caption')}, not ${chi2}`);
const rowsOf = (d) => d.page.$$eval('#data tbody tr',
  (all) => all.map(({cells}) => [...cells].map(({textContent}) => textContent)));

scenario('files of measurements give a panel for each bin, and χ² by set', {}, async (d) => {
  await d.uploadAll(FILES);
  const answer = await d.server.post(ROUTE, {...PROTON, points});
  const [{chi2, normalization}] = answer.sets;
  await assertChi2(d, answer);
  assert.deepEqual((await rowsOf(d))[0], ['angles', '48', chi2.toFixed(1), (chi2 / 48).toFixed(2),
    normalization.toFixed(3), ANGLES.collaboration, ANGLES.reference]);
  assert.equal(await d.page.locator('img, u').count(), 0);
  assert.equal(Object.keys(await d.plots()).length, 6);
  await d.choose('#page', '1');
  const {title, curves: [theory, data]} = (await d.plots())['bin-8'];
  assert.equal(title, 'xB = 0.35, Q² = 3, −t = 0.5');
  assertClose(theory.y, answer.values.slice(42, 48).map((value) => normalization * value));
  assert.deepEqual([data.at, data.y, data.errors],
    [ANGLES.phi_deg, ANGLES.value, ANGLES.error].map((column) => column.slice(42)));
  assert.equal((await d.page.getAttribute('#plot-bin-8 .errors', 'd')).match(/M/g).length, 6);
  assert.deepEqual(Object.values(columnsOf(await d.download('#plot-bin-8 :text("CSV")'))),
    [data.at, theory.y, data.y, data.errors]);
  assert.match(String(await d.download('#plot-bin-8 :text("SVG")')), /&lt;u&gt;Hall Z.*/);

  await d.page.press('#data button:text("harmonics")', 'Enter');
  await d.visit(await d.copy('#copy-link'));
  assert.deepEqual(Object.values(await d.plots()).map(({variable, curves}) => (
    [variable, curves[1].at])), [['−t', [0.03, 0.1, 0.4]], ['xB', [0.05, 0.1, 0.2]]]);
  assertClose([JSON.parse(await d.run('curl')).chi2], [answer.chi2]);
  assertClose([Number(await d.run('python', 'print(observables.chi2)'))], [answer.chi2]);

  const saved = await d.download('#save-csv');
  assertClose(columnsOf(saved).pull, answer.pulls);
  assert.match(String(saved), /,'=made up,/);
  await d.upload('saved.csv', saved);
  await assertChi2(d, answer);
});

scenario('cuts leave points out, and a refused file or row is named', {refusals: ['422']},
  async (d) => {
    const far = {...HARMONICS, t: [-1e-5, ...HARMONICS.t.slice(1)]};
    await d.uploadAll({'far.csv': tableOf(far), 'bad.csv': 'observable,Q2\nA_XY,oops\n'});
    assert.match(await d.text('#import-outcome'), /^bad\.csv[^]*Read 5 points in 1 set/);
    assert.match(await d.text('#warnings'), /far\.csv/);
    await d.type('#least_q2', 2.5);
    await d.type('#most_t', 0.1);
    const passing = Object.fromEntries(Object.entries(HARMONICS).map(
      ([key, given]) => [key, given.map ? [given[1], given[5]] : given]));
    assert.match(await d.text('#caption'), /for 2 of the 5 points/);
    await assertChi2(d, await d.server.post(ROUTE, {...PROTON, points: passing}));
    await d.type('#least_q2', 100);
    assert.match(await d.text('#report'), /No point passes/);
  });

scenario('gk16 becomes a model, whose parameters move χ² in one call each', {}, async (d) => {
  await d.uploadAll(FILES);
  const before = await chi2Of(d);
  await d.click('#make-editable');
  await assertChi2(d, {chi2: before});
  await d.choose('#role', 'D');
  await d.page.focus('[aria-label="u quark, part 1, term 1, dₙ"]');
  const calls = await d.calls(ROUTE, async () => {
    await d.page.press('#parameter', 'Home');
    await d.settle();
  });
  assert.equal(calls.length, 1);
  const term = (d1) => ({u: {model: [{gegenbauer: [[1, d1]], t_pole: {mass2: 1, power: 3}}]}});
  await assertChi2(d, await d.server.post(ROUTE, {...PROTON, points, gpds: {D: {gpd: term(-1)}}}));
  await d.page.press('[aria-label="u quark, part 1, term 1, dₙ"]', 'Shift+ArrowDown');
  await d.visit(await d.copy('#copy-link'));
  const moved = await d.server.post(ROUTE, {...PROTON, points, gpds: {D: {gpd: term(-1.1)}}});
  assert(Math.abs(moved.chi2 - before) > 1);
  await assertChi2(d, moved);

  // Alone, E has the D-term taken from it.
  await d.click('summary:text("Model parameters")');
  await d.choose('#role', 'E');
  await d.pick('tab', 'curves');
  const {quantity, curves: [, {at, y}]} = (await d.plots()).u;
  const {results: [{gpd}]} = await d.server.post('/v1/evolve',
    {...GK, source: {name: 'gk16', gpd: 'E'}, gpd: term(1.1), output_x: at});
  assert.match(quantity, /^\*E\*/);
  assertClose(y, gpd.u, 1e-6);
});

scenario('a saved fit opens as the input, with its settings', {refusals: ['422']}, async (d) => {
  const u = {model: [{b: 1, terms: [[2, 0.5, 3]], regge_slope: 0.8}]};
  const gpds = {H: {gpd: {u}}, E_tilde: {source: {name: 'gk16', factor: 1.5}}};
  const settings = {q2_from: 1.5, order: 'nlo', scheme: 'bmj', elastic: 'dipole'};
  const fit =
    {format: 'skewd-fit', version: 1, values: {'<u>a': 2}, errors: {'<u>a': 0.1}, settings};
  await d.uploadAll({...FILES, 'fit.json': JSON.stringify({...fit, model: {gpds}})});
  assert.match(await d.text('#import-outcome'), /<u>a = 2 ± 0.1/);
  await d.visit(await d.copy('#copy-link'));
  await assertChi2(d, await d.server.post(ROUTE, {...settings, gpds, points}));
  await d.pick('tab', 'curves');
  const {xi, t, q2_to} = GK;
  await assertPlotsFollow(d, {xi, t, q2_to, q2_from: 1.5, order: 'nlo', gpd: {u}});

  await d.upload('bad.json', JSON.stringify({...fit, model: {gpds: {H: {gpd: {u: 1}}}}}));
  assert.match(await d.text('#import-outcome'), /^bad\.json, at \/gpds\/H/);
  const cffs = {H: {re: -1, im: 3}};
  await d.upload('local.json', JSON.stringify({...fit, settings: {}, model: {cffs}}));
  assert.match(await d.text('#report'), /holds form factors/);
  await d.pick('tab', 'data');
  await assertChi2(d, await d.server.post(ROUTE, {cffs, points}));
});
