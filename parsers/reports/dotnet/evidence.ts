/** What .NET's report files say of why a test did not pass. */
import type { Case, Location } from '../../../src/api/index.js';
import type { Branch, Visitor } from '../../support/document/xml.js';
import { locationOf } from '../../support/text/location.js';

/** `) in /src/DoorTests.cs:line 14` in any language, and Mono's `] in /src/DoorTests.cs:14`. */
const BEFORE_FILE = /[)\]] (?:in|dans|en|в|位置|場所) /;
/** Pester's `at <ScriptBlock>, C:\src\Door.Tests.ps1: line 14`. */
const BEFORE_SCRIPT = /, (?=[A-Za-z]:|\/)/;
/** Mono has `<hash>:0` where it knows no file. */
const PLACE = /^(?<file>(?:[A-Za-z]:)?[^:<][^:]{0,1000}): ?(?:[^\s\d:]{1,8} )?(?<line>\d{1,9})\W{0,3}$/;
const FRAMEWORK = /^\s{0,20}\S{1,6} (?:System|Microsoft\.VisualStudio|Xunit|NUnit|FluentAssertions|Shouldly|Moq)\./;

/** The first frame outside the frameworks that has a file. */
function placeOf(stack: string): Location | undefined {
  for (const frame of stack.split('\n')) {
    const before = FRAMEWORK.test(frame) ? null : (BEFORE_FILE.exec(frame) ?? BEFORE_SCRIPT.exec(frame));
    const place = before && locationOf(PLACE.exec(frame.slice(before.index + before[0].length))?.groups);
    if (place) return place;
  }
  return undefined;
}

type Part = 'message' | 'stack' | 'output' | 'errors';

/** By the element's name in NUnit and xUnit.net, and in TRX. */
const PARTS = new Map<string, Part>([
  ['message', 'message'],
  ['stack-trace', 'stack'],
  ['output', 'output'],
  ['Message', 'message'],
  ['StackTrace', 'stack'],
  ['StdOut', 'output'],
  ['StdErr', 'errors'],
]);
const WRAPPERS = new Set(['failure', 'reason', 'Output', 'ErrorInfo']);

export class Evidence implements Branch {
  readonly #parts: Partial<Record<Part, string>> = {};

  child(name: string): Visitor {
    const part = PARTS.get(name);
    return part ? this.gather(part) : WRAPPERS.has(name) ? this : undefined;
  }

  gather(part: Part): Visitor {
    return (text) => {
      this.#parts[part] ||= text.replaceAll('\r\n', '\n').trimEnd();
    };
  }

  /** Output is kept only of what failed. */
  of(status: Case['status']): Pick<Case, 'message' | 'details' | 'location'> {
    const { message, stack, output, errors } = this.#parts;
    if (status !== 'failed' && status !== 'broken') return { message: message?.trim() };
    const rest = [stack, output, errors].filter(Boolean);
    const details = rest.length > 0 ? [message, ...rest].filter(Boolean).join('\n') : undefined;
    return { message: message?.trim(), details, location: placeOf(stack ?? '') };
  }
}
