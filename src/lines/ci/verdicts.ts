/** The lines in which CI systems say that a step begins or has failed, where one line says it all. */

/** What a line of the CI system itself says. */
export type Signal =
  /** A new step begins. The line's text, if it has any, is its title. */
  | 'step'
  /** The same, where that shows that the step before it passed, unless the system has said otherwise. */
  | 'step-passed'
  /** What begins is no longer the job's work, but what follows it, such as Travis's after_success. */
  | 'aside'
  /** Both of those. */
  | 'post-job'
  /** What has just failed is tried again. */
  | 'retry'
  /** The step ended badly. The line is the reason. */
  | 'step-failed'
  /** An earlier step did, and the pipeline may yet catch that. */
  | 'script-failed'
  | 'job-failed'
  | 'job-passed'
  /** A tool's line, marked as an error. The step goes on, and parsers see the line. */
  | 'marked-error'
  /** The same from an action, which is all that GitHub prints when one fails. */
  | 'action-error';

/** GitHub's and Azure's, after `##[error]`. */
export const RUNNER_FAILURES = [
  /^Process completed with exit code -?[1-9]/,
  /^The (?:[Oo]peration|run|job|task) (?:was|will be|has been) cancell?ed/,
  /^The (?:action|task) (?:'.{0,300}' )?has timed out/,
  /^The (?:job running on (?:runner|agent) .{1,300} (?:has exceeded|ran longer than)|job has exceeded) the maximum/,
  /^The (?:runner|agent) has received a shutdown signal/,
  /^We stopped hearing from agent/,
  /^(?:Error: )?The process '.{1,500}' failed with exit code -?[1-9]/,
  /^(?:Docker [a-z]{1,10}|Node run|Script|Npm) failed with (?:exit|return) code:? -?[1-9]/,
  /^(?:Bash|PowerShell|Cmd\.exe) exited with code '-?[1-9]/,
  /^Process '.{1,300}' exited with code '-?[1-9]/,
  /^(?:Bash|PowerShell) wrote one or more lines to the standard error stream/,
  /^buildx (?:bake )?failed with: /,
  // An exception in the runner itself, after which it prints no exit code
  /^Unable to (?:process (?:file )?command '|resolve actions? |download artifact)/,
  /^An (?:error occurred trying to start process|action could not be found at|unexpected error has occurred)/,
  /^(?:Can't find 'action\.yml'|File not found: '|Missing download info for |Failed to (?:download (?:action|archive) |resolve action download|initialize container))/,
  /^(?:The template is not valid|Executing the custom container implementation failed|One or more containers failed to start)/,
  /^(?:System\.[\w.]{1,100}Exception: |No space left on device|Access to the path '.{1,500}' is denied)/,
  /^(?:The (?:self-hosted|hosted) runner|The runner).{0,300} (?:lost communication|encountered an error)/,
  /^[\w.-]{1,40}: command not found$/,
];

export const SIGNALS: Partial<Record<Signal, RegExp[]>> = {
  'step-passed': [
    /^Step \d{1,4}\/\d{1,4} : [A-Z]{3}/, // docker build, before BuildKit
  ],
  'step-failed': [
    /^Error: Process completed with exit code -?[1-9]\d{0,9}\.$/, // copied from GitHub's page
    // Jenkins
    /^Build step '.{1,200}' (?:marked build as failure|changed build result to (?:FAILURE|UNSTABLE))$/,
    /^Build timed out \(after \d{1,6} minutes\)\. Marking the build as (?:aborted|failed)/,
    // docker build
    /^(?:ERROR: |[Ee]rror: |target [\w.-]{1,100}: )?failed to (?:build: failed to )?solve(?::| with frontend) /,
    /^The command '.{1,4000}' returned a non-zero code: [1-9]/,
    // CircleCI
    /^Exited with code (?:exit status )?[1-9]\d{0,9}$/,
    /^Too long with no output \(exceeded /,
    /^Received "[a-z ]{1,30}" signal$/,
    // Buildkite
    /^(?:🚨 )?Error: The command (?:exited with status -?[1-9]|was interrupted by a signal)/,
    /^🚨 Error: .{1,300} (?:exited with status -?[1-9]|was interrupted by a signal)/,
    /^Failing task since return code of \[/, // Bamboo
    /^ERROR: build step \d{1,3} ".{1,300}" failed: /, // Cloud Build
    /^ {0,3}❌ {1,2}Failure - (?:Main|Pre|Post) /, // act
    /^error: (?:builder for|Cannot build) '\/nix\/store\//, // Nix
    /^Command exited with code -?[1-9]\d{0,9}$/, // AppVeyor
  ],
  'script-failed': [
    /^ERROR: script returned exit code -?[1-9]/, // Jenkins
    /^hudson\.AbortException: script returned exit code -?[1-9]/,
  ],
  'job-passed': [
    /^Done\. Your build exited with 0\.$/, // Travis
    /^Finished: SUCCESS$/, // Jenkins
    /^🏁 {1,2}Job succeeded$/, // act
  ],
  'job-failed': [
    /^🏁 {1,2}Job failed$/, // act
    // Travis
    /^Done\. Your build exited with [1-9]/,
    /^Done: Job Cancelled$/,
    /^Your build has been stopped\.$/,
    /^No output has been received in the last \d/,
    /^The job exceeded the maximum (?:time limit for jobs|log length), and has been terminated/,
    // GitLab
    /^ERROR: (?:Job|Build) failed(?: \(system failure\))?(?::|$)/,
    /^Job's log exceeded limit of \d{1,12} bytes\.$/,
    // Jenkins
    /^Finished: (?:FAILURE|ABORTED|UNSTABLE|NOT_BUILT)$/,
    /^Timeout has been exceeded$/,
    // Buildkite
    /^# Received cancellation signal, interrupting$/,
  ],
};
