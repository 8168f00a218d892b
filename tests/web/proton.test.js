import assert from 'node:assert/strict';
import {answersIn, assertClose, columnsOf, useDashboard} from './harness.js';

const scenario = await useDashboard();

scenario('the densities hold the GPDs at t = 0, and E shifts the polarized one',
  {address: '#preset=gk16&flavors=3&tab=proton&q2_to=10'}, async (d) => {
    // Here the density ends well within the frame.
    await d.type('#x', 0.6);
    await d.visit(await d.copy('#copy-link'));
    assert.equal(await d.text('#warnings'), '');
    for (const parton of ['u', 'd']) {
      await d.choose('#parton', parton);
      const {density, polarized} = await d.plots();
      const [H, E] = await Promise.all(['H', 'E'].map(async (gpd) => (await d.server.post(
        '/v1/evolve', {xi: 0, q2_from: 4, q2_to: 10, source: {name: 'gk16', gpd}, output_x: [0.6]},
      )).results[0].gpd[parton][0]));
      const integral = ({field: {x, y, rows}}, weight) => (x[1] - x[0]) ** 2 * rows.reduce(
        (sum, row, j) => sum + weight(y[j]) * row.reduce((a, b) => a + b), 0);
      assertClose([integral(density, () => 1), integral(polarized, () => 1)], [H, H], 2e-3);
      // The mean of b_y is E/(2M), by parts.
      assertClose([integral(polarized, (b) => b)], [0.2103 * E / 2], 1e-2);
    }
    const {field} = (await d.plots()).polarized;
    assert.deepEqual(columnsOf(await d.download('#plot-polarized :text("CSV")')).value,
      field.rows.flat());
    const {width, height} = await d.page.locator('#plot-density .frame').boundingBox();
    assert(Math.abs(width - height) < 1);
    await d.page.press('#plot-density', 'ArrowUp');
    assert.match(await d.text('#plot-density .readout'), /^b_x = /);
  });

scenario('the spin budget and A, B and D are the model’s, and are saved and copied',
  {address: '#preset=gk16&flavors=3&tab=proton&q2_to=4'}, async (d) => {
    assert.match(await d.text('.budget'), /u quark\s+0.2263[^]*gluon\s+0.2889/);
    const {spin, A, B} = await d.plots();
    const [quarks, orbit, gluon, total] = spin.curves.map(({y}) => y);
    const sum = 0.226315 - 0.012344 - 0.008801 + 0.288934;
    assertClose(total, total.map(() => sum), 1e-4);
    assertClose(total.map((_, i) => quarks[i] + orbit[i] + gluon[i]), total);
    assertClose([(A.curves[0].y[0] + B.curves[0].y[0]) / 2], [0.226315], 1e-4);
    assert.match(await d.page.textContent('#plot-D'), /D is zero/);

    await d.click('#make-editable');
    await d.choose('#role', 'D');
    await d.type('[aria-label="d quark, part 1, term 1, dₙ"]', -2);
    const {at, y} = (await d.plots()).D.curves.at(-1);
    assertClose(y, at.map((minusT) => -1.6 / (1 + minusT) ** 3), 1e-4);
    assertClose(columnsOf(await d.download('#save-csv')).value.slice(-y.length), y);
    assert.doesNotMatch(String(await d.download('#plot-spin :text("SVG")')), /NaN|undefined/);
    assertClose(answersIn(await d.run('curl')).at(-1).results[0].D.total, y);
    assertClose(JSON.parse(await d.run('python', 'print(tensor.D["total"].ravel().tolist())')), y);
  });

scenario('a model with no slope in t has moments, and says why it has no density',
  {address: '#preset=proton&tab=proton', refusals: ['422']}, async (d) => {
    assert.deepEqual(Object.keys(await d.plots()), ['spin', 'A', 'B', 'D']);
    assert.match(await d.text('#warnings'), /density is not shown/);
    assert.doesNotMatch(await d.text('#warnings'), /t_slope|b_fm/);
  });
