import assert from 'node:assert/strict';
import {readFile} from 'node:fs/promises';
import {assertClose, assertPlotsFollow, TOP, useDashboard} from './harness.js';
import {eigenfunction, NODES, SINGLET, TABLE} from './inputs.js';

const scenario = await useDashboard();
const toy = {address: '#preset=proton'};
const refusing = {refusals: ['400', '422']};

scenario('an uploaded table evolves as the exact solution does', toy, async (d) => {
  await d.upload('amplitude.dat', Buffer.from(`\ufeff${TABLE}`, 'utf16le'));
  assert.match(await d.text('#import-outcome'), /41 rows of non_singlet/);
  await d.type('#xi', 1);
  await d.click('summary:text("Coupling")');
  for (const [field, value] of
    [['#loops', 1], ['#quark_masses', 0], ['#coupling_q2', 2], ['#alpha_s', 0.3]]) {
    await d.type(field, value);
  }
  // One loop and four flavors, from 2 to 100 GeV²; the anomalous dimension is -25/9.
  const beta = 11 - 8 / 3;
  const tau = 2 / beta * Math.log(1 + 0.3 * beta / (4 * Math.PI) * Math.log(50));
  const [input, evolved] = (await d.plots()).non_singlet.curves;
  assert.deepEqual(input.x, NODES);
  assertClose(input.y, NODES.map(eigenfunction));
  assertClose(evolved.y, NODES.map((x) => Math.exp(-25 / 9 * tau) * eigenfunction(x)), 1e-5);
});

scenario('a table can be dropped or pasted, and overlaid with the paper’s scheme', toy,
  async (d) => {
    await d.drop('dropped.dat', TABLE);
    assert.match(await d.text('#about'), /dropped\.dat/);
    await d.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.body.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true}));
    }, await readFile(`${TOP}/api/examples/singlet.dat`, 'utf8'));
    await d.settle();
    await d.type('#q2_to', 8);
    await d.click('#overlay');
    const {paper, quark} = await d.plots();
    assert.equal(quark.curves[2].x.length, 41);
    const worst = Math.max(...paper.curves[0].y.map(Math.abs));
    assert(worst > 0.01 && worst < 5, `the schemes differ by ${worst}%`);
  });

scenario('a bad table or request shows its place and cause, and the plots stay', refusing,
  async (d) => {
    const before = await d.plots();
    await d.upload('bad.dat', TABLE.replace(/^-0\.9 .*$/m, '-0.9 oops'));
    assert.match(await d.text('#import-outcome'), /^bad\.dat, line 4: .*oops[^]*\n-0\.9 oops$/);
    await d.upload('bad.json', '{"xi": 0.1,\n "q2_from": NaN}');
    assert.match(await d.text('#import-outcome'), /Line 2, column/);
    const misspelt = JSON.stringify({...SINGLET, q2to: 9});
    await d.page.fill('#pasted', misspelt);
    await d.click('#open-pasted');
    assert.match(await d.text('#import-outcome'), /at \/q2to: .*q2_to/);
    assert.equal(await d.page.inputValue('#pasted'), misspelt);
    assert.deepEqual(await d.plots(), before);
  });

scenario('markup in a file’s name, header or rows stays text', refusing, async (d) => {
  const name = '<img src=x onerror=alert(1)>.dat';
  const extra = TABLE.replaceAll('\n', ' 1\n').replace('non_singlet 1', 'non_singlet <u>y</u>');
  await d.upload(name, extra);
  assert.match(await d.text('#import-outcome'), /Line 1: .*<u>y<\/u>/);
  await d.upload(name, TABLE.replace(/^0 .*$/m, '0 <u>z</u>'));
  assert.match(await d.text('#import-outcome'), /^<img src=x .*line 22[^]*0 <u>z<\/u>/);
  assert.equal(await d.page.locator('img, u').count(), 0);
  await d.visit(await d.copy('#copy-link'));
  assert((await d.text('#about')).includes(name));
  assert.equal(await d.page.locator('img, u').count(), 0);
});

scenario('a request is opened in any of the API’s spellings', {}, async (d) => {
  const log = {...SINGLET, q2_to: 4, grid: {kind: 'log', n: 12}};
  const {results: [{gpd}]} = await d.server.post('/v1/evolve', log);
  const batch = new Float64Array([...gpd.gluon, ...gpd.gluon.map((value) => 2 * value)]);
  await d.upload('batch.json', JSON.stringify({
    xi: -0.1,
    q2_from: 4,
    q2_to: [9, 16],
    spin: 'Unpolarised',
    method: 'SIMPSON',
    encoding: 'binary',
    gpd: {...gpd, gluon: {base64: Buffer.from(batch.buffer).toString('base64'), shape: [2, 25]}},
  }));
  assert.match(await d.text('#import-outcome'), /2 members, the first[^]*2 scales, the last/);
  await assertPlotsFollow(d, {...log, q2_to: 16, method: 'simpson', gpd});
  assert.equal(await d.page.inputValue('#n'), '12');
  assert(await d.page.isDisabled('#xi-slider'), 'the values belong to the grid of this xi');

  const example = await readFile(`${TOP}/api/examples/flavors.json`);
  await d.upload('flavors.json', example);
  await d.choose('#axis', 'linear');
  const request = JSON.parse(example);
  await assertPlotsFollow(d, {...request, q2_to: [request.q2_to].flat().at(-1)});
});
