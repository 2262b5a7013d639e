// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the marks end in control characters
/**
 * Travis and GitLab, which fold their logs with marks that a carriage return hides.
 *
 *     travis_time:start:0a1b2c3d␍␛[0K$ make check
 *     The command "make check" exited with 2.
 *     section_start:1767323045:step_script␍␛[0KExecuting "step_script" stage of the job script
 */
import { begin, hide, type Line, type Rule } from './dialect.js';

const MARK =
  /(?:travis_(?:fold|time):(?:start|end):[\w.,:=-]{1,300}|section_(?:start|end):\d{1,12}:[\w.-]{1,200}(?:\[[\w=,]{1,100}\])?)[\r\x18]?/g;
/** The runner's own sections. A job's script may open others in the midst of a run. */
const GITLAB_STAGE =
  /section_start:\d{1,12}:(?:(?:prepare|step|build)_script|get_sources|restore_cache|download_artifacts)/;
const GITLAB_ASIDE = /section_start:\d{1,12}:(?:after_script|archive_cache|upload_artifacts|cleanup_file_variables)/;
const GITLAB_COMMAND = '\x1b[32;1m$ ';
/** Ends the echo of a command, which may take many lines. */
const GITLAB_RESET = /\x1b\[0?;?m|section_(?:start|end):/;
const TRAVIS_COMMAND = 'travis_time:start:';
/** Travis ignores how these phases end. A deployment, which comes after them, counts again. */
const TRAVIS_ASIDE = /travis_fold:start:(?:after_(?:success|failure|script|deploy)|before_cache|cache\.2)/;
const TRAVIS_DEPLOYS = /travis_fold:start:(?:before_deploy|dpl)/;
const TRAVIS_COMMAND_ENDS = /" (?:failed and )?exited with (?<code>\d{1,3})(?: during [\w ]{0,30})?\.$/;
const TRAVIS_COLOUR = /\x1b\[3[12];1mThe command "/;
const TRAVIS_GIVES_UP = /" failed \d{1,3} times\.$/;
const TRAVIS_RETRIES = /" failed\. Retrying, \d{1,3} of \d{1,3}\.$/;
/** A command of several lines is quoted whole. */
const COMMAND_LINES = 300;

/** Takes the marks out of a line. One that holds nothing else is hidden. */
export function unfold(line: Line, text: string): string {
  if (!text.includes('travis_') && !text.includes('section_')) return text;
  const rest = text.replace(MARK, '');
  if (rest.length === text.length) return text;
  line.isGitlab ||= GITLAB_STAGE.test(text);
  if (GITLAB_ASIDE.test(text) || TRAVIS_ASIDE.test(text)) hide(line, 'aside');
  else if (GITLAB_STAGE.test(text) || TRAVIS_DEPLOYS.test(text)) hide(line, 'step');
  else if (/^[\r\x18]*$/.test(rest)) hide(line);
  return rest;
}

export function foldRules(line: Line): Rule[] {
  /** Whether the line ends what Travis says of a command. */
  function endsCommand(text: string, reason: string): boolean {
    const code = TRAVIS_COMMAND_ENDS.exec(text)?.groups?.code;
    if (code === '0') hide(line, 'step-passed');
    else if (code !== undefined) begin(line, 'step-failed', reason);
    else if (TRAVIS_GIVES_UP.test(text)) begin(line, 'script-failed', reason);
    else if (TRAVIS_RETRIES.test(text)) begin(line, 'retry', reason);
    else return false;
    line.passage = line.signal === 'step-failed' ? awaitCommand : undefined;
    return true;
  }

  /** Travis goes on after a failed command, and that failure does not explain the next. */
  function awaitCommand(text: string): boolean {
    if (text !== '') line.passage = undefined;
    if (text.startsWith('$ ')) begin(line, 'step', text.slice(2));
    return text.startsWith('$ ');
  }

  function command(first: string): void {
    if (endsCommand(first, first)) return;
    // Without Travis's colour it may be a tool's line, and must hide nothing.
    const isColoured = TRAVIS_COLOUR.test(line.raw);
    if (isColoured) hide(line);
    let left = COMMAND_LINES;
    line.passage = (text) => {
      if (--left === 0) line.passage = undefined;
      if (isColoured) hide(line);
      return endsCommand(text, `${first} … ${text}`) || isColoured;
    };
  }

  /** Both stop at a command that fails, or say so, so the next command shows that the last one passed. */
  function prompt(text: string): void {
    const isGitlab = line.raw.includes(GITLAB_COMMAND);
    if (isGitlab || line.raw.includes(TRAVIS_COMMAND)) begin(line, 'step-passed', text.slice(2));
    if (!isGitlab || GITLAB_RESET.test(line.raw.slice(line.raw.indexOf(GITLAB_COMMAND)))) return;
    let left = COMMAND_LINES;
    line.passage = () => {
      if (--left === 0 || GITLAB_RESET.test(line.raw)) line.passage = undefined;
      hide(line);
      return true;
    };
  }

  return [
    [/^The command "/, (_, text) => command(text)],
    [/^(?:travis_(?:fold|time)|section_(?:start|end)):/, (_, text) => unfold(line, text)],
    [/^\$ /, (_, text) => prompt(text)],
    [
      /^Running with gitlab-(?:ci-multi-)?runner /,
      () => {
        line.isGitlab = true;
      },
    ],
    [/^Job succeeded$/, () => line.isGitlab && hide(line, 'job-passed')],
  ];
}
