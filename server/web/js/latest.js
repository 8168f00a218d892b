const PATIENCE_MS = 300;

/**
 * Follows a value that changes faster than it can be worked on. Values that arrive during a run
 * are merged into one next run. That supersedes a run that is slow, or has shown a first outcome.
 * @template Value, Outcome
 * @param {object} steps
 * @param {(value: Value, signal: AbortSignal, show: (outcome: Outcome) => void)
 *   => Promise<Outcome>} steps.work It may show outcomes on the way to its last.
 * @param {(outcome: Outcome) => void} steps.show
 * @param {(error: unknown) => void} steps.fail Called for the newest value only.
 * @param {(busy: boolean) => void} steps.busy
 * @returns {(value: Value) => void}
 */
export function followLatest({work, show, fail, busy}) {
  /** @type {AbortController | null} */
  let current = null;
  /** @type {{value: Value} | null} */
  let waiting = null;
  let overdue = false;
  let timer = 0;

  function advance() {
    if (waiting && (!current || overdue)) void start(waiting.value);
    busy(current !== null);
  }

  function giveWay() {
    overdue = true;
    advance();
  }

  /** @param {Value} value */
  async function start(value) {
    const run = new AbortController();
    current?.abort();
    [current, waiting, overdue] = [run, null, false];
    clearTimeout(timer);
    timer = setTimeout(giveWay, PATIENCE_MS);
    try {
      const outcome = await work(value, run.signal, (early) => {
        if (run.signal.aborted) return;
        show(early);
        giveWay();
      });
      if (run === current) show(outcome);
    } catch (error) {
      if (run === current && !waiting) fail(error);
    } finally {
      // After a failure, this ends the calls that ran beside the one that failed.
      run.abort();
      if (run === current) current = null;
      advance();
    }
  }

  return (value) => {
    waiting = {value};
    advance();
  };
}
