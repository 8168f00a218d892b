// A real server and a real Chromium, shared by the tests of one file.

import assert from 'node:assert/strict';
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {existsSync} from 'node:fs';
import {readFile} from 'node:fs/promises';
import {delimiter, join, resolve} from 'node:path';
import {createInterface} from 'node:readline';
import {after, test} from 'node:test';
import {fileURLToPath} from 'node:url';
import {chromium} from 'playwright-core';

export const TOP = fileURLToPath(new URL('../..', import.meta.url));
const BINARY = resolve(process.env.SKEWD_BINARY ?? join(TOP, 'build/skewd'));
const PATIENCE_MS = 60_000; // only a failing test waits this long

export async function startServer(env = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('SKEWD_'));
  const child = spawn(BINARY, ['serve', '--port', '0', '--log', 'none'],
    {env: {...Object.fromEntries(inherited), ...env}, stdio: ['ignore', 'pipe', 'pipe']});
  let log = '';
  child.stderr.on('data', (text) => log += text);
  const exited = once(child, 'close');
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  const url = /listening on (\S+)/.exec(line)?.[1];
  assert(url, `${BINARY} did not start: ${log}`);
  return {
    url,
    async post(path, body) {
      const response = await fetch(url + path,
        {method: 'POST', body: JSON.stringify(body), headers: {Connection: 'close'}});
      assert.equal(response.status, 200, await response.clone().text());
      return response.json();
    },
    async stop() {
      if (!child.killed) child.kill();
      assert.deepEqual(await exited, [0, null], log);
    },
  };
}

export function startBrowser() {
  const executablePath = process.env.CHROMIUM ?? process.env.PATH.split(delimiter)
    .flatMap((folder) => [join(folder, 'chromium'), join(folder, 'chromium-browser')])
    .find(existsSync);
  assert(executablePath, 'No chromium on PATH: install it, or set CHROMIUM');
  return chromium.launch({executablePath, args: ['--disable-gpu', '--disable-quic']});
}

/** The dashboard as a user handles it. Each action waits until the page has followed. */
export class Dashboard {
  /** Console errors, exceptions, breaches of the content policy and requests to other hosts. */
  faults = [];

  constructor(page, server, refusals = []) {
    this.page = page;
    this.server = server;
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => this.faults.push(error.stack));
    page.on('console', (message) => {
      // Chromium logs every refused request itself; a test names those that it provokes.
      const expected = message.text().startsWith('Failed to load resource') &&
        refusals.some((refusal) => message.text().includes(refusal));
      if (message.type() === 'error' && !expected) this.faults.push(message.text());
    });
    page.on('request', (request) => {
      if (new URL(request.url()).origin !== server.url) this.faults.push(request.url());
    });
  }

  async settle() {
    await this.page.waitForSelector('[aria-busy="true"]', {state: 'detached'});
  }

  async visit(address = '') {
    if (this.page.url() !== 'about:blank') await this.page.goto('about:blank');
    await this.page.goto(new URL(address, this.server.url).href);
    await this.settle();
  }

  async type(selector, text) {
    await this.page.fill(selector, String(text));
    await this.page.press(selector, 'Enter');
    await this.settle();
  }

  async choose(selector, value) {
    await this.page.selectOption(selector, value);
    await this.settle();
  }

  async click(selector) {
    await this.page.click(selector);
    await this.settle();
  }

  async upload(name, content) {
    await this.page.setInputFiles('#file',
      {name, mimeType: 'text/plain', buffer: Buffer.from(content)});
    await this.settle();
  }

  async download(selector) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.click(selector)]);
    return readFile(await file.path());
  }

  async copy(selector) {
    await this.click(selector);
    return this.page.inputValue('#copied');
  }

  text(selector) {
    return this.page.innerText(selector);
  }

  /** What uPlot holds for each panel: its range, and each curve's points along the axis. */
  async plots() {
    return JSON.parse(await this.page.evaluate(async () => {
      const {panels} = await import('/js/plot/panels.js');
      const held = [...document.querySelectorAll('.panel')].map((figure) => {
        const id = figure.id.slice('plot-'.length);
        const {data: [at, ...ys], scales: {x: {min, max}}} = panels.get(id).chart;
        const curves = ys.map((y) => ({
          x: at.filter((_, i) => y[i] !== undefined),
          y: y.filter((value) => value !== undefined),
        }));
        return [id, {range: [min, max], curves}];
      });
      return JSON.stringify(Object.fromEntries(held));
    }));
  }
}

/** Gives `scenario(title, options, body)`: a test with a fresh dashboard that must log no fault. */
export async function useDashboard() {
  const browser = await startBrowser();
  const server = await startServer().catch(async (error) => {
    await browser.close();
    throw error;
  });
  after(async () => {
    await browser.close();
    await server.stop();
  });
  return (title, {address, refusals, env, ...look}, body) => test(title, async () => {
    const own = env && await startServer(env);
    const context = await browser.newContext({viewport: {width: 1400, height: 900}, ...look});
    try {
      const dashboard = new Dashboard(await context.newPage(), own ?? server, refusals);
      await dashboard.visit(address);
      await body(dashboard);
      assert.deepEqual(dashboard.faults, []);
    } finally {
      await context.close();
      await own?.stop();
    }
  });
}

/** Compares the input and the evolved curves with the API, at the x of a linear plot. */
export async function assertPlotsFollow(dashboard, request) {
  const plots = await dashboard.plots();
  const output_x = Object.values(plots)[0].curves[0].x;
  const {results} = await dashboard.server.post('/v1/evolve',
    {...request, q2_to: [request.q2_from, request.q2_to], output_x});
  for (const name of Object.keys(request.gpd)) {
    results.forEach(({gpd}, i) => assertClose(plots[name].curves[i].y, gpd[name]));
  }
}

export function assertClose(actual, expected, tolerance = 1e-10) {
  assert.equal(actual.length, expected.length);
  const peak = Math.max(...expected.map(Math.abs));
  assert(peak > 0, 'the expected values are all zero');
  actual.forEach((value, i) => assert(Math.abs(value - expected[i]) <= tolerance * peak,
    `value ${i} is ${value}, not ${expected[i]}`));
}
