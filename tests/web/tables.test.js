// The page reads what the command line reads.

import assert from 'node:assert/strict';
import {assertClose, assertPlotsFollow, useDashboard} from './harness.js';
import {eigenfunction, GK, NODES, TABLE} from './inputs.js';

const scenario = await useDashboard();
const refusing = {refusals: ['422']};
const HALF = NODES.filter((x) => x >= 0);

const inputOf = async (d, id) => (await d.plots())[id].curves[0].y;
const fields = (d, ...ids) => Promise.all(ids.map((id) => d.page.inputValue(`#${id}`)));

scenario('a file brings its own ξ and scale, and a long one offers each of its GPDs', {},
  async (d) => {
    await d.upload('one.dat', `# xi = 0.7, Q^2 = 9 GeV^2\n${TABLE}`);
    assert.deepEqual(await fields(d, 'xi', 'q2_from'), ['0.7', '9']);
    await d.type('#xi', 0);
    assert.match(await d.text('#warnings'), /x = 0 is passed over/);
    assertClose(await inputOf(d, 'non_singlet'), NODES.filter(Boolean).map(eigenfunction));
    const rows = [[0.5, 2], [1, 3]].flatMap(
      ([xi, q2]) => NODES.map((x) => `${x},${xi},${q2},${q2 * eigenfunction(x)}\n`));
    await d.upload('long.csv', `x,xi,Q2,H\n${rows.join('')}`);
    assert.deepEqual(await fields(d, 'xi', 'q2_from'), ['0.5', '2']);
    await d.choose('#group', {index: 1});
    assert.deepEqual(await fields(d, 'xi', 'q2_from'), ['1', '3']);
    assertClose(await inputOf(d, 'non_singlet'), NODES.map((x) => 3 * eigenfunction(x)));
  });

scenario('columns, parity and convention can be given, and hold for one file', refusing,
  async (d) => {
    await d.type('#xi', 1);
    const rows = HALF.map((x) => `{${x}, 7, ${eigenfunction(x)}}`);
    await d.upload('braces.m', `{${rows.join(',\n')}}`);
    assert.match(await d.text('#import-outcome'), /“Columns”/);
    await d.type('[name=columns]', 'x,-,non_singlet');
    assert.match(await d.text('#import-outcome'), /“Parity”/);
    await d.choose('[name=parity]', 'even');
    assertClose(await inputOf(d, 'non_singlet'), NODES.map(eigenfunction));

    const xf = {xi: 1, q2_from: 4, q2_to: 100, flavors: 3, convention: 'xf', grid: {x: HALF}};
    const [u, ubar, gluon] = [2, 3, 4].map((c) => HALF.map((x) => x ** 2 * (1 - x * x) ** c));
    await d.upload('set.dat',
      `x u ubar gluon\n${HALF.map((x, i) => `${x} ${u[i]} ${ubar[i]} ${gluon[i]}\n`).join('')}`);
    assert.equal(await d.page.inputValue('[name=columns]'), '');
    await d.choose('[name=convention]', 'xf');
    await assertPlotsFollow(d, {...xf, gpd: {u, ubar, gluon}});
    const evolved = (await d.plots()).ubar.curves[1].y;
    await d.upload('again.csv', await d.download('#save-csv'));
    assertClose(await inputOf(d, 'ubar'), evolved);
  });

scenario('a binary request with a source, values, a D-term and a list of t is opened', {},
  async (d) => {
    const values = NODES.map((x) => (1 - x * x) ** 2);
    const model = [{gegenbauer: [[1, -0.5]]}];
    const request = {...GK, xi: 0.5, order: 'nlo', grid: {x: NODES}};
    const json = JSON.stringify(
      {...request, t: [-0.2, -1], gpd: {u: {model, values: {offset: 0, shape: [41]}}}});
    const text = Buffer.from(json.padEnd(8 * Math.ceil(json.length / 8)));
    await d.upload('request.bin', Buffer.concat([
      Buffer.from('\x89SKEWD1\n', 'latin1'),
      Buffer.from(new BigUint64Array([BigInt(text.length)]).buffer),
      text,
      Buffer.from(new Float64Array(values).buffer),
    ]));
    assert.match(await d.text('#import-outcome'), /2 members, the first/);
    await d.visit(await d.copy('#copy-link'));
    await assertPlotsFollow(d, {...request, gpd: {u: {model, values}}});
  });

scenario('a table that starts above ξ says what it lacks', {}, async (d) => {
  const rows = NODES.filter((x) => x >= 0.3).map((x) => `${x} ${(1 - x) ** 3}\n`);
  await d.upload('lattice.dat', `# xi = 0.1, Q2 = 4\nx non_singlet\n${rows.join('')}`);
  assert.match(await d.text('#findings'), /no Compton form factor for a table that starts above ξ/);
  assert.match(await d.text('#sum-rules'), /^There are none/);
});
