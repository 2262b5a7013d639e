/**
 * docker build, which repeats the end of a step that failed, and docker compose.
 *
 *     #7 0.412 not ok 2 - stops
 *     #7 ERROR: process "/bin/sh -c make check" did not complete successfully: exit code: 2
 *     ------
 *      > [4/4] RUN make check:
 *     0.412 not ok 2 - stops
 *     ------
 *
 *     Attaching to db-1, tests-1
 *     tests-1 exited with code 1
 *     Aborting on container exit...
 */
import { subchannel } from '../channel.js';
import type { Services } from '../prefixes/services.js';
import { hide, type Line, type Rule } from './dialect.js';

const RULER = '------';
const TAIL_TITLE = /^ > \[.{1,4000}:$/;
const SECONDS = /^\d{1,6}\.\d{1,3}(?: |$)/;
/** What a container exits with when it is told to stop. */
const STOPPED = new Set(['130', '137', '143']);

export function buildKitRules(line: Line): Rule[] {
  let sawStepFail = false;

  function stepEnds(step: string, failed: boolean): void {
    line.channel = subchannel(line.channel, step);
    if (failed) line.signal = 'step-failed';
    else hide(line, line.text?.endsWith('CANCELED') ? 'step' : 'step-passed');
    sawStepFail ||= failed;
  }

  /** On a terminal, the tail is all that stays of a step's output. */
  function readTail(text: string): boolean {
    if (text === RULER) line.passage = undefined;
    line.text = text === RULER || sawStepFail ? undefined : text.replace(SECONDS, '');
    return true;
  }

  function afterRuler(text: string): boolean {
    line.passage = undefined;
    if (!TAIL_TITLE.test(text)) return false;
    hide(line);
    line.passage = readTail;
    return true;
  }

  return [
    [/^(?<step>#\d{1,5}) (?:DONE \d{1,6}\.\ds|CACHED|CANCELED)$/, ({ step = '' }) => stepEnds(step, false)],
    // Other errors, such as a cache that is missing, need not fail the build.
    [/^(?<step>#\d{1,5}) ERROR: (?:process "|executor failed)/, ({ step = '' }) => stepEnds(step, true)],
    [
      /^------$/,
      () => {
        line.passage = afterRuler;
      },
    ],
  ];
}

export function composeRules(line: Line, services: Services): Rule[] {
  let state: 'running' | 'stopping' = 'running';

  function attach(names: string): void {
    state = 'running';
    for (const name of names.split(', ')) services.announce(name);
  }

  function exit(container: string, code: string): void {
    const speaker = services.speakerOf(container);
    if (speaker === undefined) return;
    line.channel = subchannel(line.channel, speaker);
    if (code === '0') hide(line, 'step-passed');
    else if (state === 'stopping' || STOPPED.has(code)) hide(line, 'step');
    else line.signal = 'step-failed';
  }

  return [
    [/^Attaching to (?<names>[\w., -]{1,4000})$/, ({ names = '' }) => attach(names)],
    [
      /^ {1,2}(?:✔ )?Container (?<name>[\w.-]{1,100}) {1,100}(?:Creat|Start)/,
      ({ name = '' }) => services.announce(name),
    ],
    [/^(?<name>[\w.-]{1,100}) exited with code (?<code>\d{1,3})$/, ({ name = '', code = '' }) => exit(name, code)],
    [
      /^(?:Aborting on container exit|Gracefully [Ss]topping)\.\.\./,
      () => {
        state = 'stopping';
      },
    ],
  ];
}
