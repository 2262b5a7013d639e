/**
 * Which of a build's tasks run tests, as far as their names tell.
 *
 *     > Task :core:integrationTestClasses
 *     > Task :core:integrationTest
 */

/** A source set has a task `<set>Classes`, and its tests are run by the task `<set>`. */
const TEST_CLASSES = /^(?<path>.{0,500}(?::test|Test))Classes$/;
const ANDROID_TESTS = /:(?:test\w{0,100}Unit|connected\w{0,100}Android)Test$/;
/** Tests by all custom, though not always the JVM's. */
const USUAL_TESTS = /:(?:test|(?:integ|integration|functional|unit|jvm)Test)$/;

/** Tasks that are remembered. The largest builds have some thousand modules. */
const MAX_TASKS = 10_000;

export class TaskList {
  readonly #withClasses = new Set<string>();
  readonly #ran = new Set<string>();
  readonly #hosts = new Set<string>();
  #next: string | undefined;

  add(path: string, outcome: string | undefined): void {
    const tested = TEST_CLASSES.exec(path)?.groups?.path;
    if (tested) remember(this.#withClasses, tested);
    this.#next = tested;
    // Under --info a task is named when it begins, and again when it turns out to have nothing to do.
    if (outcome && outcome !== 'FAILED') this.#ran.delete(path);
    else if (this.isJvmTest(path) || USUAL_TESTS.test(path)) remember(this.#ran, path);
  }

  /** The test task that the line begins with: in an old Gradle, a JVM's first words follow its name at once. */
  testTaskAt(line: string): string | undefined {
    return this.#next && line.startsWith(this.#next) ? this.#next : undefined;
  }

  isJvmTest(path: string): boolean {
    return this.#withClasses.has(path) || (path.endsWith('Test') && ANDROID_TESTS.test(path));
  }

  /** Another tool has told what ran in that task. */
  markHost(path: string): void {
    remember(this.#hosts, path);
  }

  ranTests(): string[] {
    return [...this.#ran].filter((path) => !this.#hosts.has(path));
  }
}

function remember(paths: Set<string>, path: string): void {
  if (paths.size < MAX_TASKS) paths.add(path);
}
