// What is plotted, saved or copied belongs to the settings on screen, and to nothing before them.

import assert from 'node:assert/strict';
import {readFile} from 'node:fs/promises';
import {
  answersIn, assertClose, assertPlotsFollow, columnsOf, TOP, useDashboard,
} from './harness.js';
import {eigenfunction, GK, NODES, TABLE} from './inputs.js';

const scenario = await useDashboard();
const refusing = {refusals: ['422']};
const BARE = NODES.map((x) => `${x} 7 ${eigenfunction(x)}\n`).join('');

const option = (d, name) => d.page.inputValue(`#read-options [name=${name}]`);

scenario('Save and Copy wait for the result of the settings on screen', {}, async (d) => {
  await d.copy('#copy-python');
  let release = await d.hold('/v1/evolve');
  await d.page.fill('#q2_to', '17');
  await d.page.click('#copy-python');
  assert.equal(await d.page.inputValue('#copied'), '');
  const saving = d.page.waitForEvent('download');
  await d.page.click('#plot-u :text("CSV")');
  release();
  assert.match(await readFile(await (await saving).path(), 'utf8'), /4 → 17 GeV²/);
  await d.settle();

  release = await d.hold('/v1/form-factors');
  await d.page.click('[name=tab][value=form-factor]');
  assert.deepEqual([await d.plots(), await d.text('#caption')], [{}, '']);
  await d.page.click('#copy-python');
  release();
  await d.settle();
  assert.match(await d.page.inputValue('#copied'), /"q2": 17,[^]*client\.form_factors/);
  await d.type('#q2_to', 18);
  assert(await d.page.isHidden('#copied'));
});

scenario('a table does not take the spin of the input before it', {}, async (d) => {
  await d.choose('#preset', 'gk16:H_T');
  await d.upload('singlet.dat', await readFile(`${TOP}/api/examples/singlet.dat`));
  assert.equal(await d.page.inputValue('#spin'), 'unpolarized');
  await d.upload('axial.dat', `# spin = polarized\n${TABLE}`);
  assert.equal(await d.page.inputValue('#spin'), 'polarized');
  await d.paste(TABLE);
  assert.match(await d.text('#caption'), /^Unpolarized/);
});

scenario('an option serves the file that it was set for', refusing, async (d) => {
  await d.paste(BARE);
  await d.type('[name=columns]', 'x,non_singlet,-');
  await d.paste(`x - non_singlet\n${BARE}`.replace('-', 'weight'));
  assert.equal(await option(d, 'columns'), '', 'after pasted text');
  assertClose((await d.plots()).non_singlet.curves[0].y, NODES.map(eigenfunction));
  assert.match(await d.text('#import-outcome'), /cleared \(“Columns” x,non_singlet,-\)/);
  await d.click('#same-options');
  assertClose((await d.plots()).non_singlet.curves[0].y, NODES.map(() => 7));

  await d.upload('bad.dat', 'x H\n0 oops\n');
  await d.choose('[name=convention]', 'xf');
  await d.upload('good.dat', TABLE);
  assert.equal(await option(d, 'convention'), '', 'after a refused file');

  await d.type('[name=columns]', 'x,-,non_singlet');
  await d.choose('[name=spin]', 'polarized');
  await d.upload('next.dat', BARE);
  assert.match(await d.text('#caption'), /^Polarized/, 'set just before opening');

  await d.choose('#preset', 'gk16:H');
  assert.equal(await option(d, 'columns'), '');
  await d.type('[name=xi]', 0.4);
  await assertPlotsFollow(d, GK);
  await d.upload('last.dat', TABLE);
  assert.equal(await d.page.inputValue('#xi'), '0.4');
});

scenario('after Back, the note about a file describes what is plotted', {}, async (d) => {
  const rows = [0.5, 1].flatMap((xi) => NODES.map((x) => `${x},${xi},4,${eigenfunction(x)}\n`));
  await d.paste(`x,xi,Q2,H\n${rows.join('')}`);
  await d.choose('#group', {index: 1});
  await d.paste(`# xi = 0.7\n${TABLE}`);
  await d.back();
  assert.match(await d.text('#import-outcome'), /Read 2 GPDs/);
  assert.match(await d.page.inputValue('#group'), /^ξ = 1,/);
  assert.match(await d.page.inputValue('#pasted'), /^x,xi,Q2,H/);
  await d.back();
  assert.match(await d.page.inputValue('#group'), /^ξ = 0.5,/);
  await d.back();
  assert(await d.page.isHidden('#import-outcome'));
});

scenario('a saved data set keeps the user’s cells, and no formula in it runs', {}, async (d) => {
  const cells = ['"1,250"', '=1+1', '@run', '+cmd', '-1+2', '-0.2', '+3e-2'];
  await d.drop('a,=2+2.csv', `xi,Q2,-t,=note\n${cells.map((c) => `0.1,4,0.2,${c}\n`).join('')}`);
  const [comment, header, ...rows] = String(await d.download('#save-table')).trim().split('\n');
  assert.match(comment, /a,'=2\+2\.csv/);
  assert.match(header, /^xi,Q2,'-t,'=note,/);
  assert.deepEqual(rows.map((row) => row.split(',').slice(3, -2).join()),
    ['"1,250"', '\'=1+1', '\'@run', '\'+cmd', '\'-1+2', '-0.2', '+3e-2']);
  await d.drop('whole.csv', 'W,Q2,t,events\n82,4,0,"1,250"\n');
  assert.match(String(await d.download('#save-table')), /\n82,4,0,"1,250",/);
});

scenario('x·H reaches the main CSV, and a readout names its factor',
  {address: '#preset=gk16&flavors=3&show=xH'}, async (d) => {
    const {u, gluon} = await d.plots();
    const saved = columnsOf(await d.download('#save-csv'));
    assertClose(saved['x*u'], u.curves[1].y);
    assertClose(saved.gluon, gluon.curves[1].y);
    await d.pick('tab', 'map');
    assertClose(columnsOf(await d.download('#save-csv'))['x*u'],
      (await d.plots())['u-lo'].field.rows.flat());
    await d.pick('tab', 'form-factor');
    await d.page.press('#plot-im', 'ArrowLeft');
    assert.match(await d.text('#plot-im .readout'), /multiplied by ξ/);
    await d.pick('against', 't');
    await d.page.press('#plot-im', 'ArrowLeft');
    assert.doesNotMatch(await d.text('#plot-im .readout'), /multiplied/);
    assert.match(String(await d.download('#save-csv')), /\nminus_t,/);
  });

scenario('only the fields that a tab heeds can be edited', {address: '#preset=spike'},
  async (d) => {
    const editable = (...ids) => Promise.all(ids.map((id) => d.page.isEnabled(`#${id}`)));
    const ofCurves = ['spike', 'n', 'method', 'steps', 'grid'];
    assert((await editable(...ofCurves)).every(Boolean));
    for (const tab of ['form-factor', 'data']) {
      await d.pick('tab', tab);
      assert(!(await editable(...ofCurves)).some(Boolean), tab);
    }
    await d.choose('#preset', 'gk16:H');
    assert.deepEqual(await editable('digits'), [true]);
    await d.page.click('[name=tab][value=map]');
    assert.deepEqual(await editable('digits', 'method'), [false, false]);
  });

scenario('the zoom fields keep what is typed into them', {address: '#preset=gk16&zoom=[0.1,0.3]'},
  async (d) => {
    await d.type('#zoom_from', 0.6);
    assert.equal(await d.page.inputValue('#zoom_from'), '0.6');
    await d.type('#zoom_to', 0.8);
    assert.deepEqual((await d.plots()).u.range, [0.6, 0.8]);
    await d.type('#zoom_to', 0.2);
    await d.type('#zoom_from', 0.1);
    assert.deepEqual((await d.plots()).u.range, [0.1, 0.2]);
  });

scenario('a point that cannot be varied leaves a gap in the band, and no more',
  {...refusing,
    address: '#preset=gk16&flavors=3&tab=form-factor&against=q2&variation=4&q2_to=0.5'},
  async (d) => {
    const {curves: [{at, y, bands: [{low, high}]}]} = (await d.plots()).im;
    const gap = low.findIndex((value) => value !== null);
    assert(gap > 0 && gap < 10, `${gap} points have no band`);
    const {q2_from, source, xi, t} = GK;
    const [lower, upper] = await Promise.all([0.25, 4].map(async (scale_ratio) => (
      await d.server.post('/v1/form-factors',
        {q2_from, source, scale_ratio, points: {xi, t, q2: at.slice(gap)}})).im));
    assertClose(high.slice(gap), lower.map((v, i) => Math.max(v, upper[i], y[gap + i])), 1e-4);
    assert.doesNotMatch(await d.page.getAttribute('#plot-im .band', 'd'), /NaN/);
    assert.match(await d.text('#warnings'), /band is not shown at Q² = 0.5.*Landau/);
    assertClose(answersIn(await d.run('curl')).at(-1).im, lower);
  });

scenario('a refusal is in the page’s words, and readable on a phone',
  {...refusing, viewport: {width: 390, height: 800}}, async (d) => {
    await d.type('#q2_from', '');
    assert.match(await d.text('#field-problem'), /the field is empty/);
    assert((await d.page.locator('#field-problem').boundingBox()).width > 350);
    await d.upload('bare.dat', BARE);
    assert.doesNotMatch(await d.text('main'), /null|--[a-z]|q2_from/);
    assert(await d.page.isVisible('[name=columns]'));
  });

scenario('the readout covers no curve',
  {address: '#preset=gk16&tab=form-factor&order=both', viewport: {width: 390, height: 800}},
  async (d) => {
    await d.page.press('#plot-im', 'ArrowLeft');
    const readout = await d.page.locator('#plot-im .readout').boundingBox();
    const frame = await d.page.locator('#plot-im .frame').first().boundingBox();
    assert.match(await d.text('#plot-im .readout'), /NLO: .* \(.* to .*\)/);
    assert(readout.y + readout.height <= frame.y + 1);
  });

scenario('a PNG has the text of its warnings', {address: '#preset=spike'}, async (d) => {
  await d.page.evaluate(() => {
    const {prototype} = OffscreenCanvasRenderingContext2D;
    const {fillText} = prototype;
    window.written = [];
    prototype.fillText = function (text, x, y, ...rest) {
      if (y < this.canvas.height) window.written.push(text);
      fillText.call(this, text, x, y, ...rest);
    };
  });
  await d.download('#save-png');
  const written = await d.page.evaluate(() => window.written.join(' '));
  const shown = await d.page.$eval('#warnings p', (p) => p.lastChild.textContent);
  assert(written.includes(`Warning 1: ${shown}`), written);
});

scenario('a map of a GPD that is zero says so',
  {address: '#preset=gk16&flavors=3&tab=map&parton=s&q2_to=4&spin=polarized' +
    '&input={"name":"gk16","gpd":"H_tilde"}'}, async (d) => {
    assert.match(await d.page.textContent('#plot-s-lo'), /zero everywhere/);
    await d.choose('#parton', 'u');
    assert.doesNotMatch(await d.page.textContent('#plot-u-lo'), /zero/);
  });
