// A long history of a large suite, with planted flaky, broken and fixed tests and outages, as logs that name every test.

const suiteOf = (id) => `tests/test_module_${Math.floor(id / 50)}.py`;
const nameOf = (id) => `test_behaviour_${id}`;
const failuresIn = (cases) => cases.filter(({ fails }) => fails).length;

/** Of each 500 tests, 5 fail one time in five, one breaks and one is fixed. One build in 250 is an outage. */
export function plantHistory(builds, tests, random) {
  const ids = Array.from({ length: tests }, (_, id) => id);
  const turn = Math.floor(builds * 0.8);
  const isOutage = (build) => build % 250 === 20;
  const roles = { flaky: (id) => id % 100 === 7, broken: (id) => id % 500 === 1, fixed: (id) => id % 500 === 2 };
  const fails = (id, build) =>
    isOutage(build) ||
    (roles.flaky(id) && build < builds - 1 && random() < 0.2) ||
    (roles.broken(id) && build >= turn) ||
    (roles.fixed(id) && build >= turn - 10 && build < turn);
  const numbersOf = (list) => list.map(({ name }) => Number(/\d+$/.exec(name))).sort((a, b) => a - b);
  const byList = (pick) => Object.fromEntries(Object.keys(roles).map((list) => [list, pick(list)]));
  return {
    casesOf: (build) => ids.map((id) => ({ suite: suiteOf(id), name: nameOf(id), fails: fails(id, build) })),
    planted: { ...byList((list) => ids.filter(roles[list])), outages: [...Array(builds).keys()].filter(isOutage) },
    findingsOf: (trend) => ({
      ...byList((list) => numbersOf(trend[list])),
      outages: trend.builds.flatMap(({ outage }, build) => (outage ? [build] : [])),
    }),
  };
}

function storedReport(cases) {
  const [executed, failed] = [cases.length, failuresIn(cases)];
  const counts = { executed, passed: executed - failed, failed, skipped: 0, inconclusive: 0, errors: 0, warnings: 0 };
  const verdict = failed > 0 ? 'fail' : 'pass';
  const run = {
    format: 'pytest',
    kind: 'test',
    source: { name: 'test.log', path: 'test.log' },
    lines: { first: 1, last: executed },
    type: 'unit',
    verdict,
    complete: true,
    counts,
    notes: [],
    properties: {},
    cases: cases.map(({ suite, name, fails }) => ({ name, suite, status: fails ? 'failed' : 'passed', durationMs: 3 })),
    diagnostics: [],
    tables: [],
  };
  return { schemaVersion: 1, component: { name: 'shop', version: '' }, verdict, counts, runs: [run] };
}

export const LOGS = {
  tap: (cases) =>
    `1..${cases.length}\n${cases.map(({ name, fails }, at) => `${fails ? 'not ok' : 'ok'} ${at + 1} - ${name}\n`).join('')}`,
  pytest: (cases) => `===== test session starts =====\ncollected ${cases.length} items\n
${cases.map(({ suite, name, fails }) => `${suite}::${name} ${fails ? 'FAILED' : 'PASSED'}      [ 50%]\n`).join('')}
===== ${failuresIn(cases)} failed, ${cases.length - failuresIn(cases)} passed in 61.20s =====\n`,
  json: (cases) => JSON.stringify(storedReport(cases)),
  junit: (cases) => {
    const elements = cases.map(
      ({ suite, name, fails }) =>
        `<testcase classname="${suite}" name="${name}" time="0.003"${fails ? '><failure message="no"/></testcase>' : '/>'}\n`,
    );
    return `<?xml version="1.0"?>\n<testsuite name="all" tests="${cases.length}">\n${elements.join('')}</testsuite>\n`;
  },
};
