import assert from 'node:assert/strict';
import {assertPlotsFollow, useDashboard} from './harness.js';
import {SINGLET, SINGLET_ADDRESS} from './inputs.js';

const scenario = await useDashboard();
const singlet = {address: `${SINGLET_ADDRESS}&axis=linear`};
const refusing = {...singlet, refusals: ['422']};

scenario('the curves follow each slider while it is held', singlet, async (d) => {
  const request = {...SINGLET};
  for (const [key, fraction] of [['q2_to', 0.6], ['xi', 0.4], ['q2_from', 0.3]]) {
    const {x, y, width, height} = await d.page.locator(`#${key}-slider`).boundingBox();
    await d.page.mouse.move(x + 0.5 * width, y + height / 2);
    await d.page.mouse.down();
    await d.page.mouse.move(x + fraction * width, y + height / 2, {steps: 6});
    await d.settle();
    request[key] = Number(await d.page.inputValue(`#${key}`));
    const exponent = key === 'xi' ? 5 * fraction - 5 : 4 * fraction;
    assert(Math.abs(Math.log10(request[key]) - exponent) < 0.15, `${key} is ${request[key]}`);
    await assertPlotsFollow(d, request);
    await d.page.mouse.up();
  }
  await d.page.press('#xi-slider', 'Home');
  await d.settle();
  await assertPlotsFollow(d, {...request, xi: 1e-5});
});

scenario('a late answer does not overwrite a newer one', singlet, async (d) => {
  // The answer for 10 GeV² is held after it has arrived, where aborting cannot stop it.
  await d.page.evaluate(() => {
    const parse = Response.prototype.json;
    const gate = new Promise((open) => window.release = open);
    Response.prototype.json = async function () {
      const answer = await parse.call(this);
      if (answer.results?.[1]?.q2 !== 10) return answer;
      window.held = true;
      await gate;
      return answer;
    };
  });
  // At xi = 1 there is no form factor, so no further call stands between it and the plot.
  await d.type('#xi', 1);
  await d.page.fill('#q2_to', '10');
  await d.page.press('#q2_to', 'Enter');
  await d.page.waitForFunction(() => window.held);
  await d.type('#q2_to', 1000);
  await d.page.evaluate(() => new Promise((done) => setTimeout(done, 0, window.release())));
  await assertPlotsFollow(d, {...SINGLET, xi: 1, q2_to: 1000});
});

scenario('each choice reaches the API', singlet, async (d) => {
  await d.choose('#flavors', 'variable');
  await d.choose('#digits', '3');
  await d.click('summary:text("Coupling")');
  await d.type('#loops', 1);
  await d.type('#quark_masses', '1.5, 5');
  const request = {...SINGLET, flavors: 'variable', coupling: {loops: 1, quark_masses: [1.5, 5]}};
  await assertPlotsFollow(d, {...request, grid: {digits: 3}});
  await d.choose('#method', 'simpson');
  await d.type('#n', 30);
  await d.type('#steps', 3);
  await assertPlotsFollow(d, {...request, grid: {n: 30}, method: {name: 'simpson', steps: 3}});

  await d.choose('#grid', 'graded');
  await d.choose('#layout', 'non_singlet');
  await d.choose('#spin', 'transversity');
  const terms = [[1.3, 0.3, 3], [3.9, -0.7, 3], [0.5, 0.3, 4], [2, -0.7, 4]];
  await assertPlotsFollow(d,
    {...request, spin: 'transversity', gpd: {non_singlet: {model: [{b: 1, terms}]}}});
  assert.match(await d.text('#sum-rules'), /Expected[^]*Tensor charge/);
  await d.type('#xi', 0);
  const path = await d.page.getAttribute('#plot-non_singlet .curve', 'd');
  assert.equal(path.match(/M/g).length, 2, 'no line may cross the singularity');
});

scenario('model parameters can be edited, added and removed', singlet, async (d) => {
  await d.click('summary:text("Model parameters")');
  await d.type('[aria-label="gluon, part 1, b"]', 1);
  await d.click('[aria-label="add a term to gluon, part 1"]');
  await d.type('[aria-label="gluon, part 1, term 2, N"]', -0.5);
  await d.click('[aria-label="remove singlet quark, part 1, term 1"]');
  const gpd = structuredClone(SINGLET.gpd);
  gpd.gluon.model = [{b: 1, terms: [[1.7, 0.1, 5], [-0.5, 0.5, 3]]}];
  gpd.quark.model[0].terms.shift();
  await assertPlotsFollow(d, {...SINGLET, gpd});
});

scenario('an error stands beside its field until it is mended', refusing, async (d) => {
  await d.click('summary:text("Model parameters")');
  for (const [field, bad, cause] of [
    ['#xi', 1.5, /-1 to 1/],
    ['#q2_from', '', /scale/],
    ['#q2_to', 0.01, /Landau pole/],
    ['[aria-label="gluon, part 1, term 1, a"]', 1.2, /diverges/],
  ]) {
    const good = await d.page.inputValue(field);
    await d.type(field, bad);
    assert.match(await d.text(`${field} ~ .problem`), cause);
    assert.equal(await d.page.getAttribute(field, 'aria-invalid'), 'true');
    assert.match(await d.text('#problem'), /earlier settings/);
    await d.click('#save-csv');
    assert.match(await d.text('#export-outcome'), /no result/);
    await d.type(field, good);
    assert.equal(await d.page.locator('.problem:visible, [aria-invalid]').count(), 0);
  }
  await assertPlotsFollow(d, SINGLET);
});

scenario('a lost server is said to be lost, and can be tried again',
  {...singlet, refusals: ['ERR_FAILED']}, async (d) => {
    await d.page.route('**/v1/evolve', (route) => route.abort());
    await d.type('#q2_to', 9);
    assert.match(await d.text('#problem'), /does not answer/);
    await d.page.unrouteAll();
    await d.click('#retry');
    await assertPlotsFollow(d, {...SINGLET, q2_to: 9});
  });

scenario('the token is asked for, and stays out of what is copied',
  {...singlet, env: {SKEWD_TOKEN: 'open-sesame'}, refusals: ['401']}, async (d) => {
    assert.deepEqual(await d.plots(), {});
    await d.type('#token', 'wrong');
    assert.match(await d.text('#token-problem'), /did not accept/);
    await d.type('#token', 'open-sesame');
    assert(await d.page.isHidden('#token'));
    assert.match(await d.copy('#copy-curl'), /Bearer \$SKEWD_TOKEN/);
    for (const button of ['#copy-curl', '#copy-python', '#copy-link']) {
      assert.doesNotMatch(await d.copy(button), /sesame/);
    }
    await d.page.reload();
    await d.settle();
    assert.deepEqual(Object.keys(await d.plots()), ['quark', 'gluon', 'cff']);
  });
