import { UserError } from '../../errors.js';
import { mergeComponents } from '../../model/normalise.js';
import type { Findings } from '../../model/report.js';
import { cleanDetails, cleanMessage } from '../../model/text.js';
import { COMPONENT_DETAILS, type Component, type RunHeader } from '../../model/types.js';
import type { ReportFlags } from '../flags.js';

const COMPONENT_FIELDS: readonly string[] = ['name', 'version', ...COMPONENT_DETAILS];

function splitPair(pair: string): [string, string] {
  const at = pair.indexOf('=');
  if (at < 1) throw new UserError(`--set ${pair} is not of the form key=value`);
  return [cleanMessage(pair.slice(0, at)), cleanDetails(pair.slice(at + 1))];
}

/** A number only where nothing is lost by it: `1.10` and `007` stay text. */
function typed(value: string): string | number {
  return Number.isFinite(Number(value)) && String(Number(value)) === value ? Number(value) : value;
}

/** `--name`, `--component-version` and `--set`, which win over what the logs say. */
export class Metadata {
  readonly #component: Component;
  readonly #properties: RunHeader['properties'];

  constructor({ name, componentVersion, set = [] }: ReportFlags) {
    const pairs = set.map(splitPair);
    const others = pairs.filter(([key]) => !COMPONENT_FIELDS.includes(key));
    this.#component = mergeComponents([{ name, version: componentVersion }, Object.fromEntries(pairs)]);
    this.#properties = Object.fromEntries(others.map(([key, value]) => [key, typed(value)]));
  }

  onRun<T extends RunHeader>(run: T): T {
    return { ...run, properties: { ...run.properties, ...this.#properties } };
  }

  onFindings({ component, runs }: Findings): Findings {
    return { component: mergeComponents([this.#component, component]), runs: runs.map((run) => this.onRun(run)) };
  }
}
