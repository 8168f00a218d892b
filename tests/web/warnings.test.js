import assert from 'node:assert/strict';
import {assertClose, useDashboard} from './harness.js';
import {GK, SINGLET_ADDRESS} from './inputs.js';

const scenario = await useDashboard();

/** For each ring in a panel: its share of the frame's width, and whether it is on this curve. */
function rings(page, id, curve) {
  return page.$eval(`#plot-${id}`, (panel, index) => {
    const {x, width} = panel.querySelector('.frame').getBBox();
    const path = panel.querySelectorAll('.curve')[index];
    return [...panel.querySelectorAll('.flag circle[fill="none"]')].map(({cx, cy}) => ({
      share: (cx.baseVal.value - x) / width,
      onCurve: path.isPointInStroke(new DOMPoint(cx.baseVal.value, cy.baseVal.value)),
    }));
  }, curve);
}

scenario('a warning stands on the curve and at the x that it names', {address: '#preset=spike'},
  async (d) => {
    assert.match(await d.text('#warnings'), /^1\s*gluon at x = 0.1051: Backward/);
    const [{share, onCurve}] = await rings(d.page, 'gluon', 1);
    assertClose([0.09 + 0.035 * share], [0.1051], 1e-3);
    assert(onCurve);
    assert.equal(await d.page.textContent('#plot-gluon .flag text'), '1');
    assert.equal(await d.page.locator('#plot-quark .flag').count(), 0);
    assert.match(String(await d.download('#plot-gluon :text("CSV")')), /# Warning: gluon at x/);
  });

scenario('a rough form factor is said to be rough', {address: SINGLET_ADDRESS}, async (d) => {
  assert.equal(await d.text('#warnings'), '');
  await d.choose('#grid', 'log');
  await d.type('#n', 8);
  assert.match(await d.text('#warnings'), /real part may be off by more than 1%/);
  assert((await rings(d.page, 'cff', 1)).length > 0);
});

scenario('warnings about points of a form factor are one notice, which marks each',
  {address: '#preset=gk16&flavors=3&tab=form-factor&against=t&variation=1&q2_to=0.3'},
  async (d) => {
    const {curves: [{at}], flags} = (await d.plots()).re;
    const points = {xi: 0.2, t: at.map((minusT) => -minusT), q2: 0.3};
    const {warnings} = await d.server.post('/v1/form-factors',
      {q2_from: 4, flavors: 3, source: GK.source, points});
    assert(warnings.length > 1);
    assert.deepEqual(flags.map(({x}) => x).sort(), warnings.map(({point}) => at[point]).sort());
    assert.equal(await d.page.locator('#warnings p').count(),
      new Set(warnings.map(({detail}) => detail)).size);
    assert.equal((await rings(d.page, 're', 0)).length, new Set(flags.map(({mark}) => mark)).size,
      'more rings would hide the curve');
    assert(await d.page.$eval('#plot-re', (panel) => [...panel.querySelectorAll('.flag, .curve')]
      .at(-1).matches('.curve')), 'the curve is drawn over the flags');
    assert.match(await d.text('#warnings'), /−t = 0; −t = 0.025; .* and 37 more: αₛ/);
  });
