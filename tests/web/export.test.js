import assert from 'node:assert/strict';
import {assertClose, assertPlotsFollow, columnsOf, useDashboard} from './harness.js';
import {SINGLET, SINGLET_ADDRESS, TABLE} from './inputs.js';

const scenario = await useDashboard();
const singlet = {address: SINGLET_ADDRESS};

scenario('CSV and JSON hold the plotted values, and the CSV can be evolved back', singlet,
  async (d) => {
    await d.type('#q2_to', 8);
    const [input, evolved] = (await d.plots()).gluon.curves;
    const answer = JSON.parse(await d.download('#save-json'));
    assert.deepEqual([answer.x, answer.results[1].gpd.gluon], [evolved.x, evolved.y]);
    await d.upload('evolved.csv', await d.download('#save-csv'));
    assert.equal(await d.page.inputValue('#q2_from'), '8');
    await d.type('#q2_to', 4);
    const [read, back] = (await d.plots()).gluon.curves;
    assert.deepEqual([read.x, read.y], [evolved.x, evolved.y]);
    assertClose(back.y, input.y, 1e-4);
  });

scenario('every plot saves as CSV, and as an SVG that stands alone, black on white',
  {address: '#preset=singlet-down&order=both', colorScheme: 'dark'}, async (d) => {
    const plots = Object.entries(await d.plots());
    assert.equal(plots.length, 4);
    for (const [id, {curves, ratios = []}] of plots) {
      const [, ...columns] = Object.values(columnsOf(await d.download(`#plot-${id} :text("CSV")`)));
      assert.deepEqual(columns.map((column) => column.filter(Number.isFinite)),
        [...curves, ...ratios].map(({y}) => y.filter(Number.isFinite)));
      const svg = String(await d.download(`#plot-${id} :text("SVG")`));
      assert.doesNotMatch(svg, /NaN|undefined|<image|<script|<style|href=/);
      const {text, ...found} = await d.page.evaluate((source) => {
        const root = new DOMParser().parseFromString(source, 'image/svg+xml').documentElement;
        return {
          width: root.getAttribute('width'),
          colours: [root, root.querySelector('rect')].map((node) => node.getAttribute('fill')),
          curves: root.querySelectorAll('.curve').length,
          text: [...root.querySelectorAll('text')].map((node) => node.textContent).join(' '),
        };
      }, svg);
      assert.deepEqual(found,
        {width: '86mm', colours: ['#000000', '#ffffff'], curves: curves.length + ratios.length});
      assert.match(text, /ξ\s=\s0.1,[^]*LO\sand\sNLO/);
    }
  });

scenario('the image has every panel, on white even in the dark', {...singlet, colorScheme: 'dark'},
  async (d) => {
    const png = await d.download('#save-png');
    const {size, corner, inked} = await d.page.evaluate(async (base64) => {
      const image = new Image();
      image.src = `data:image/png;base64,${base64}`;
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const hasCurve = (column) => context.getImageData(840 * column, 220, 840, 400).data
        .some((red, i, data) => i % 4 === 0 && red === 0 && data[i + 1] > 100);
      return {
        size: [image.width, image.height],
        corner: [...context.getImageData(0, 0, 1, 1).data],
        inked: [0, 1, 2].map(hasCurve),
      };
    }, png.toString('base64'));
    assert.deepEqual(size, [2520, 720]);
    assert.deepEqual(corner, [255, 255, 255, 255]);
    assert.deepEqual(inked, [true, true, true]);
  });

scenario('the copied curl and Python run, and give the result',
  {...singlet, permissions: ['clipboard-read', 'clipboard-write']}, async (d) => {
    const expected = (await d.server.post('/v1/evolve', SINGLET)).results[0].gpd.gluon;
    const curl = await d.copy('#copy-curl');
    await d.page.waitForSelector('#export-outcome:text("Copied.")');
    assert.equal(await d.page.evaluate(() => navigator.clipboard.readText()), curl);
    assertClose(JSON.parse(await d.run('curl')).results[0].gpd.gluon, expected);
    const printed = await d.run('python', 'print(evolution.gpd["gluon"].tolist())');
    assertClose(JSON.parse(printed), expected);
  });

scenario('the address holds the state, and Back undoes a change of input', singlet, async (d) => {
  await d.click('summary:text("Model parameters")');
  await d.type('[aria-label="gluon, part 1, term 1, c"]', 6);
  await d.type('#xi', 0.03);
  await d.choose('#axis', 'log');
  await d.click('#overlay');
  await d.type('#zoom_from', 0.01);
  const edited = await d.plots();
  assert.deepEqual(edited.quark.range, [-2, 0]);
  await d.page.waitForURL(/zoom=/);
  const link = d.page.url();

  await d.upload('own.dat', TABLE);
  const uploaded = {link: d.page.url(), plots: await d.plots()};
  await d.page.goBack();
  await d.page.waitForSelector('#plot-paper');
  assert.deepEqual(await d.plots(), edited);
  await d.visit(link);
  assert.deepEqual(await d.plots(), edited);
  await d.visit(uploaded.link);
  assert.deepEqual(await d.plots(), uploaded.plots);
});

scenario('a damaged link is said to be damaged', {address: '#preset=spike&gpd={"quark":[0,'},
  async (d) => {
    assert.match(await d.text('#link-problem'), /“gpd” cannot be read/);
    assert.equal(await d.page.inputValue('#preset'), 'gk16:H');
    await d.page.evaluate((hash) => location.hash = hash, `${SINGLET_ADDRESS}&q2_to=7`);
    await d.page.waitForSelector('#plot-quark');
    await assertPlotsFollow(d, {...SINGLET, q2_to: 7});
    assert(await d.page.isHidden('#link-problem'));
  });

scenario('the reference shows every route, field and code of openapi.json',
  {address: 'reference.html', viewport: {width: 360, height: 740}}, async (d) => {
    const {paths, components: {schemas}} =
      await (await fetch(`${d.server.url}/openapi.json`)).json();
    const sections = await d.page.$$eval('section',
      (all) => Object.fromEntries(all.map(({id, textContent}) => [id, textContent])));
    for (const [path, methods] of Object.entries(paths)) {
      for (const [method, {operationId, parameters = []}] of Object.entries(methods)) {
        assert(sections[operationId].startsWith(`${method.toUpperCase()} ${path}`), path);
        for (const {name, description} of parameters.filter((one) => one.in === 'query')) {
          assert(sections[operationId].includes(description.replaceAll('`', '')), name);
        }
      }
    }
    for (const [name, {properties = {}, oneOf = []}] of Object.entries(schemas)) {
      for (const word of [...Object.keys(properties), ...oneOf.map((one) => one.const ?? '')]) {
        assert(sections[name].includes(word), `${name} lacks ${word}`);
      }
    }
    assert.doesNotMatch(Object.values(sections).join(), /undefined|\[object|`/);
    assert.deepEqual(await d.page.$$eval('a[href^="#"]',
      (links) => links.map(({hash}) => hash).filter((hash) => !document.querySelector(hash))), []);
    assert(await d.page.evaluate(() => document.documentElement.scrollWidth) <= 360);
  });
