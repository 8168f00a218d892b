const PATIENCE_MS = 300;
const MOST_AT_ONCE = 3;

/**
 * Follows a value that changes faster than it can be worked on. Values that arrive during a run
 * are merged into one next run. That starts early if the run is slow, and an outcome is then
 * dropped if a newer one has been shown.
 * @template Value, Outcome
 * @param {object} steps
 * @param {(value: Value, signal: AbortSignal) => Promise<Outcome>} steps.work
 * @param {(outcome: Outcome) => void} steps.show
 * @param {(error: unknown) => void} steps.fail Called for the newest value only.
 * @param {(busy: boolean) => void} steps.busy
 * @returns {(value: Value) => void}
 */
export function followLatest({work, show, fail, busy}) {
  /** @type {AbortController[]} Oldest first. */
  const runs = [];
  /** @type {{value: Value} | null} */
  let waiting = null;
  let overdue = false;
  let timer = 0;

  /** @param {number} count */
  function dropOldest(count) {
    for (const run of runs.splice(0, count)) run.abort();
  }

  function advance() {
    if (waiting && (runs.length === 0 || overdue)) {
      void start(waiting.value);
    }
    busy(runs.length > 0);
  }

  /** @param {Value} value */
  async function start(value) {
    const run = new AbortController();
    waiting = null;
    overdue = false;
    clearTimeout(timer);
    timer = setTimeout(() => {
      overdue = true;
      advance();
    }, PATIENCE_MS);
    dropOldest(runs.push(run) - MOST_AT_ONCE);
    try {
      const outcome = await work(value, run.signal);
      if (!run.signal.aborted) show(outcome);
    } catch (error) {
      if (run === runs.at(-1) && !waiting) fail(error);
    } finally {
      dropOldest(runs.indexOf(run) + 1);
      advance();
    }
  }

  return (value) => {
    waiting = {value};
    advance();
  };
}
