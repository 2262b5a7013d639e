/** The ways in which Surefire's versions name a test. */
import type { Case } from '../../../src/api/index.js';

export type TestName = Pick<Case, 'name' | 'suite'>;

const CLASS = /^[\w.$]{1,500}$/;
/** A class has a capital after its packages. */
const QUALIFIED = /^(?<suite>(?:[a-z_][\w$]{0,100}\.){0,30}[A-Z][\w$]{0,200})\.(?=[^.])/;

/** TestNG's `holds on instance holds(org.depot.ShelfTest)(org.depot.ShelfTest)`, or with `null` or an object there. */
const ON_INSTANCE =
  /^(?<name>[\w$]{1,300}) on (?:instance [^\s(]{1,500}|\k<name>|null)(?:\([\w.$]{1,500}\))?(?=\([\w.$]{1,500}\))/;

/** From `holds(org.depot.ShelfTest)`, `org.depot.ShelfTest.holds`, or `holds` alone while `running` runs. */
export function testName(title: string, running?: string): TestName {
  const text = title.replace(ON_INSTANCE, '$<name>');
  if (text === running) return { name: text };
  const bracket = text.endsWith(')') ? text.lastIndexOf('(') : -1;
  const inBrackets = text.slice(bracket + 1, -1);
  // `org.depot.ShelfTest.holds(String)` has the type of a parameter there.
  if (bracket > 0 && CLASS.test(inBrackets) && (inBrackets.includes('.') || inBrackets === running)) {
    const name = text.slice(0, bracket);
    return { suite: inBrackets, name: name.startsWith(`${inBrackets}.`) ? name.slice(inBrackets.length + 1) : name };
  }
  const suite = running && text.startsWith(`${running}.`) ? running : QUALIFIED.exec(text)?.groups?.suite;
  return suite ? { suite, name: text.slice(suite.length + 1) } : { suite: running, name: text };
}

const OLD_ENTRY = /^(?<test>[^\s(]{1,500}(?: [^(]{1,500})?\([\w$]{1,100}(?:\.[\w$]{1,200}){1,30}\))(?:: |$)/;
const ENTRY =
  /^(?<suite>[A-Z][\w$]{0,200})(?:>[\w$]{1,200})?\.(?<name>[\w$]{1,300})(?::\d{1,9}(?:->\S{1,1000})?)?(?: |$)/;
/** A class that failed before or after its tests. A line of a message may begin with the class of an exception. */
const WHOLE_CLASS =
  /^(?:(?<qualified>(?:[a-z_][\w$]{0,100}\.){1,30}[A-Z][\w$]{0,200})(?<!Exception|Error)(?::? |:?$)|(?<simple>[A-Z][\w$]{0,200})(?:\.(?:[\w$]{1,100}\.){1,30}\k<simple>)? [»?] )/;

/** From a line of the results: `ShelfTest.holds:12 expected:<3>`, or `holds(org.depot.ShelfTest): expected:<3>`. */
export function listedFailure(line: string): (TestName & Pick<Case, 'message'>) | undefined {
  const text = line.replace(ON_INSTANCE, '$<name>');
  const whole = WHOLE_CLASS.exec(text);
  const name = whole?.groups?.qualified ?? whole?.groups?.simple;
  if (name) return { name, message: text.slice(whole?.[0].length) };
  const entry = ENTRY.exec(text);
  if (entry?.groups?.name) {
    const message = text.slice(entry[0].length).replace(/^[»?] /, '');
    return { suite: entry.groups.suite, name: entry.groups.name, message };
  }
  const old = OLD_ENTRY.exec(text);
  return old?.groups?.test ? { ...testName(old.groups.test), message: text.slice(old[0].length) } : undefined;
}
