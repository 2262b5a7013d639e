/**
 * A build of the Linux kernel or of a module.
 *
 *     make defconfig
 *       HOSTCC  scripts/basic/fixdep
 *       CC      init/main.o
 *     init/main.c:9:6: warning: unused variable 'spare' [-Wunused-variable]
 *       LD      vmlinux
 *     Kernel: arch/x86/boot/bzImage is ready  (#1)
 */
import { type LineResult, Parser, type RunKind, UNCLAIMED } from '../../src/api/index.js';
import { GccDiagnostics } from '../support/compilers/gcc-diagnostics.js';
import { locationOf } from '../support/text/location.js';
import { isCheckersLine } from './look-alikes.js';

const STEP = /^ {2}(?<step>[A-Z][A-Z\d_.]{1,15}(?: \[[A-Z]\])?)(?: +(?<target>\S.*)?)?$/;
/** kbuild pads a step so that its target starts here. Kconfig's prompts, such as `  USB support`, are not padded. */
const TARGET_COLUMN = 10;
const COMMAND = /^(?:[$+] )?make(?: |$)/;
const IMAGE = /^ {0,2}(?:Kernel:|Image:?) (?<image>\S{1,300}) is ready/;
const CONFIG_FILE =
  /^(?:Using default config file|\*\*\* Default configuration is based on(?: target)?) '(?<file>[^']{1,300})'/;
const CONFIG_WRITTEN = /^# (?:configuration written|No change) to (?<file>\S{1,300})/;
const KERNEL_RELEASE = /^(?:\S{0,300}\/)?(?<release>\d\.[\w.+-]{1,100})$/;
/** The outermost make has nothing more to do. */
const MAKE_ENDS = /^make: (?:\*\*\* (?!Waiting)|Leaving directory)/;

/** modpost, depmod and Kconfig, whose messages name no line. */
const SHOUTED =
  /^(?:depmod: (?=[EFW])|\*\*\* (?=Warning: "))?(?<word>ERROR|FATAL|WARNING|Warning): (?=modpost: |"|unmet direct|\S{1,300}(?:\.k?o|vmlinux)\b)/;
/** objtool, the device tree compiler and Kconfig, none of which places a message as gcc does. */
const PLACED =
  /^(?<file>[^\s:]{1,300})(?::(?<line>\d{1,9})(?:\.[\d.-]{1,30})?)?: ?(?<word>warning|error|Warning|ERROR)(?: \((?<code>\w{1,60})\))?: ?/;
/** What stands before the colon of `12:30: error:` or `192.0.2.7:80: error:`. */
const TIME_OR_ADDRESS = /^[\d./T_-]+$/;

/** What kbuild makes last, of a kernel or of modules. */
const PRODUCT = /^vmlinux$|\.ko$|\/boot\/\w{0,9}(?:Image|vmlinu[xz])[\w.]{0,9}$/;
const COMPILES = /^(?:CC|AS|HOSTCC|RUSTC)\b/;
const MAX_KINDS_OF_STEP = 500;

function stageOf(step: string, target: string): string {
  if (target.startsWith('scripts/kconfig/') || target.startsWith('scripts/basic/')) return 'config';
  if (step === 'INSTALL' || step === 'DEPMOD') return target.includes('.ko') || step === 'DEPMOD' ? 'install' : 'build';
  return target.endsWith('.ko') ? 'modules' : 'build';
}

export class KernelBuildParser extends Parser {
  static override format = 'kernel-build';
  static override description = "Linux kernel and module builds: diagnostics, stages, and counts of kbuild's steps";
  static override kind: RunKind = 'build';
  static override endMarker = 'a kernel image or module is linked';
  static override detect = [
    /^ {2}(?:(?:HOSTCC {2}|CALL {4})scripts\/|(?:CHK|UPD) {5}include\/|SYNC {4}include\/config|(?:CC|LD) \[M\] |MODPOST\b)/,
    /^ {2}(?:CC|AS) {6}(?:arch|drivers|fs|init|ipc|kernel|mm|security|sound)\/|^ {2}LD {6}(?:\.tmp_)?vmlinux/,
    /^(?:[$+] )?make (?:\S{1,200} ){0,9}(?:\w{0,60}defconfig|(?:tiny|old|allno|allyes|allmod)config|bzImage|vmlinux)\b/,
    /^(?:ERROR|FATAL|WARNING): modpost: /,
    /^Kernel: \S{1,300} is ready/,
    CONFIG_FILE,
  ];

  readonly #diagnostics = new GccDiagnostics(this);
  readonly #steps = new Map<string, number>();
  readonly #stages = new Set<string>();
  #configFile: string | undefined;
  /** The last target of an echoed command, as in `make lib/sort.o`. */
  #goal: string | undefined;
  #isCompiling = false;

  parseLine(line: string): LineResult {
    if (this.#takeStep(line)) return;
    // Amid the build it is kbuild that runs the checker, and to yield would leave the build without its end.
    if (!this.#isCompiling && isCheckersLine(line)) return UNCLAIMED;
    if (MAKE_ENDS.test(line) && this.#steps.size > 0) this.#finish();
    if (this.#diagnostics.take(line) || this.#takeMessage(line) || this.#takeCourse(line)) return;
    return UNCLAIMED;
  }

  override endRun(): void {
    this.#diagnostics.flush();
    if (this.#steps.size > 0) this.addTable('steps', ['step', 'count'], this.#steps);
    if (this.#stages.size > 0) this.setProperty('stages', [...this.#stages].join(', '));
    if (this.#configFile) this.setProperty('config file', this.#configFile);
    // An echoed command alone shows no build.
    this.discard();
  }

  #takeStep(line: string): boolean {
    const { step, target = '' } = STEP.exec(line)?.groups ?? {};
    if (!step || (target ? line.length - target.length < TARGET_COLUMN : step !== 'MODPOST')) return false;
    if (target.includes(') [')) return false;
    this.#diagnostics.flush();
    if (this.#steps.size < MAX_KINDS_OF_STEP) this.#steps.set(step, (this.#steps.get(step) ?? 0) + 1);
    this.#stages.add(stageOf(step, target));
    const release = step === 'DEPMOD' ? KERNEL_RELEASE.exec(target)?.groups?.release : undefined;
    if (release) this.setComponent({ kernel: release });

    if (release || target === this.#goal || PRODUCT.test(target)) this.#finish();
    else if (COMPILES.test(step)) {
      this.#isCompiling = true;
      this.startSection();
    }
    return true;
  }

  #finish(): void {
    this.#isCompiling = false;
    this.markComplete();
  }

  #takeMessage(line: string): boolean {
    const match = SHOUTED.exec(line) ?? PLACED.exec(line);
    if (!match?.groups) return false;
    const { word = '', file, code } = match.groups;
    // Without a line or a file's extension this is some other program, such as `git: warning: `.
    if (file && !match.groups.line && !file.includes('.')) return false;
    if (file && TIME_OR_ADDRESS.test(file)) return false;
    this.#diagnostics.flush();
    const severity = word.toLowerCase() === 'warning' ? 'warning' : 'error';
    this.addDiagnostic({ severity, message: line.slice(match[0].length), code, location: locationOf(match.groups) });
    return true;
  }

  #takeCourse(line: string): boolean {
    const image = IMAGE.exec(line)?.groups?.image;
    const base = CONFIG_FILE.exec(line)?.groups?.file;
    const written = CONFIG_WRITTEN.exec(line)?.groups?.file;
    if (image) {
      this.setProperty('image', image);
      this.#stages.add('image');
      this.#finish();
    } else if (base || written) {
      this.#configFile ??= base ?? written;
      this.#stages.add('config');
      if (written) this.#finish();
    } else if (COMMAND.test(line)) this.#goal = line.slice(line.lastIndexOf(' ') + 1);
    else return false;
    return true;
  }
}
