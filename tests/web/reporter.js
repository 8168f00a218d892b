// A reporter for `node --test`: a line for each test, and the totals last.

export default async function* report(events) {
  let [passed, failed] = [0, 0];
  for await (const {type, data} of events) {
    if (type === 'test:pass') {
      passed++;
      yield `ok      ${data.name}\n`;
    } else if (type === 'test:fail') {
      failed++;
      const {error} = data.details;
      yield `FAILED  ${data.name}\n${error.cause?.stack ?? error.stack ?? error}\n`;
    } else if (type === 'test:stderr' || type === 'test:stdout' ||
      (type === 'test:diagnostic' && /^(Error|Warning)/.test(data.message))) {
      yield `${data.message.trimEnd()}\n`;
    }
  }
  yield `${passed} passed, ${failed} failed\n`;
}
