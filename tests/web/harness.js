// A real server and a real Chromium, shared by the tests of one file.

import assert from 'node:assert/strict';
import {execFileSync, spawn} from 'node:child_process';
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
export const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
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
    this.server = server;
    this.refusals = refusals;
    this.watch(page);
  }

  watch(page) {
    const {server, refusals} = this;
    this.page = page;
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

  /** Each visit has a tab of its own, since a link that differs after # would load nothing. */
  async visit(address = '') {
    const previous = this.page;
    if (previous.url() !== 'about:blank') {
      this.watch(await previous.context().newPage());
      await previous.close();
    }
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

  upload(name, content) {
    return this.uploadAll({[name]: content});
  }

  async uploadAll(files) {
    await this.page.setInputFiles('#file', Object.entries(files).map(
      ([name, content]) => ({name, mimeType: 'text/plain', buffer: Buffer.from(content)})));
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

  /** Checks a radio button: a tab, an order, or what the form factor is plotted against. */
  pick(name, value) {
    return this.click(`[name="${name}"][value="${value}"]`);
  }

  async drop(name, content) {
    await this.page.evaluate(([file, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], file));
      document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));
    }, [name, content]);
    await this.settle();
  }

  async paste(text) {
    await this.page.fill('#pasted', text);
    await this.click('#open-pasted');
  }

  async back() {
    await this.page.evaluate(() => new Promise((done) => {
      addEventListener('popstate', () => done(), {once: true});
      history.back();
    }));
    await this.settle();
  }

  /** Holds the calls to a route, until the function that it gives is called. */
  async hold(route) {
    let release;
    const gate = new Promise((open) => release = open);
    await this.page.route(`**${route}`, (call) => gate.then(() => call.continue()));
    return release;
  }

  /** Each panel's description, with its range and its curves' x as positions along the axis. */
  async plots() {
    return JSON.parse(await this.page.evaluate(async () => {
      const {panels} = await import('/js/plot/panels.js');
      return JSON.stringify(Object.fromEntries([...document.querySelectorAll('.panel')].map(
        (figure) => {
          const id = figure.id.slice('plot-'.length);
          const {axis: {position}, range, curves, ...rest} = panels.get(id).plot;
          const placed = curves.map(({x, y, ...more}) => {
            const hasPlace = (_, i) => Number.isFinite(position(x[i]));
            return {...more, at: x, x: x.filter(hasPlace).map(position), y: y.filter(hasPlace)};
          });
          return [id, {...rest, range: range.map(position), curves: placed}];
        })));
    }));
  }

  /** The calls to a route while `action` runs. */
  async calls(route, action) {
    const made = [];
    const note = (request) => request.url().endsWith(route) && made.push(request);
    this.page.on('request', note);
    await action();
    this.page.off('request', note);
    return made;
  }

  /** Runs what a button copies, and gives what that prints. */
  async run(language, ending = '') {
    const code = await this.copy(`#copy-${language}`) + ending;
    const env = {PATH: process.env.PATH, PYTHONPATH: `${TOP}/api/python`};
    const program = language === 'curl' ? 'sh' : PYTHON;
    return execFileSync(program, ['-c', code], {env, maxBuffer: 1 << 26, encoding: 'utf8'});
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

/** The answers that a copied curl has printed. */
export function answersIn(printed) {
  return printed.trim().split(/\n+/).map((line) => JSON.parse(line));
}

/** Compares the input and the evolved curves with the API. */
export async function assertPlotsFollow(dashboard, request, weight = () => 1) {
  const plots = await dashboard.plots();
  const [{at, x}] = Object.values(plots)[0].curves;
  // A logarithmic axis has no place for the first point, x = 0.
  const output_x = at.slice(-x.length);
  const {results} = await dashboard.server.post('/v1/evolve',
    {...request, q2_to: [request.q2_from, request.q2_to], output_x});
  for (const name of request.gpd ? Object.keys(request.gpd) : ['u', 'd']) {
    results.forEach(({gpd}, i) => assertClose(
      plots[name].curves[i].y, gpd[name].map((h, k) => h * weight(output_x[k], name))));
  }
}

export function assertClose(actual, expected, tolerance = 1e-10) {
  assert.equal(actual.length, expected.length);
  const peak = Math.max(...expected.map(Math.abs));
  assert(peak > 0, 'the expected values are all zero');
  actual.forEach((value, i) => assert(Math.abs(value - expected[i]) <= tolerance * peak,
    `value ${i} is ${value}, not ${expected[i]}`));
}

/** The columns of a CSV file without quotes, by name. */
export function columnsOf(csv) {
  const [names, ...rows] = String(csv).trim().split('\n').filter((line) => !line.startsWith('#'))
    .map((line) => line.split(','));
  return Object.fromEntries(names.map((name, i) => [name, rows.map((row) => parseFloat(row[i]))]));
}
