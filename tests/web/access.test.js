// By keyboard, and on a phone.

import assert from 'node:assert/strict';
import {readFile} from 'node:fs/promises';
import {useDashboard} from './harness.js';
import {ANGLES, KINEMATICS, tableOf} from './inputs.js';

const scenario = await useDashboard();

scenario('the keyboard reaches the input, order, t, tabs and a plot’s file', {}, async (d) => {
  const {keyboard} = d.page;
  async function pressAt(selector, key) {
    for (let steps = 0; !await d.page.locator(`${selector}:focus`).count(); steps++) {
      assert(steps < 20, `Tab does not reach ${selector}`);
      await keyboard.press('Tab');
    }
    await keyboard.press(key);
    await d.settle();
  }
  await pressAt('#preset', 'ArrowDown');
  await pressAt('[name=order]', 'ArrowRight');
  await pressAt('#t-slider', 'ArrowRight');
  await pressAt('[name=tab]', 'ArrowRight');
  assert.match(await d.text('#caption'), /^DVCS: Goloskokov–Kroll E, t = −0.21 GeV².* NLO/);
  await pressAt('#plot-im', 'ArrowLeft');
  assert.match(await d.text('#plot-im .readout'), /^ξ = [^]*NLO: /);
  const [file] =
    await Promise.all([d.page.waitForEvent('download'), pressAt('#plot-im button', 'Enter')]);
  assert.match(await readFile(await file.path(), 'utf8'), /<svg /);
});

scenario('every tab fits a phone, and a tap reads values',
  {viewport: {width: 340, height: 700}, hasTouch: true}, async (d) => {
    const assertFits = async () => assert.equal(
      await d.page.evaluate(() => document.documentElement.scrollWidth), 340);
    await d.page.tap('#plot-u');
    assert.match(await d.text('#plot-u .readout'), /^x = [^]*100 GeV²: /);
    for (const tab of ['form-factor', 'map', 'observables', 'proton']) {
      await d.pick('tab', tab);
      await assertFits();
    }
    await d.drop(`${'long'.repeat(30)}.csv`, KINEMATICS);
    await d.click('summary:text("How to read")');
    await assertFits();
    await d.drop('set.csv', tableOf({...ANGLES, set: 'long'.repeat(12)}));
    await d.click('#make-editable');
    await assertFits();
    await d.page.tap('#plot-bin-1');
    assert.match(await d.text('#plot-bin-1 .readout'), /^φ = [^]* ± 0.002/);
  });
