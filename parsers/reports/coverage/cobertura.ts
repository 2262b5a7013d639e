/**
 * Cobertura's XML. The root's figures rule, since its tool knows what it left out.
 *
 *     <coverage line-rate="0.5" lines-valid="2" lines-covered="1" branches-valid="0" branches-covered="0">
 *       <packages><package name="kiln"><classes>
 *         <class name="door.py" filename="kiln/door.py">
 *           <lines><line number="3" hits="1"/><line number="4" hits="0"/></lines>
 */
import type { RunKind, SuiteType } from '../../../src/api/index.js';
import { isCount } from '../../support/document/shape.js';
import {
  type Attributes,
  type Branch,
  each,
  numberOf,
  type Visitor,
  XmlParser,
  xmlRoot,
} from '../../support/document/xml.js';
import { CoveredFiles, type Share, setShare } from './covered-files.js';

const WRAPPERS = ['packages', 'package', 'classes'];

function stated(attributes: Attributes, what: 'lines' | 'branches'): Share | undefined {
  const [found, hit] = [numberOf(attributes[`${what}-valid`]), numberOf(attributes[`${what}-covered`])];
  return isCount(found) && isCount(hit) && found > 0 && hit <= found ? { found, hit } : undefined;
}

/** A class's `methods` repeat its lines, and are passed over. */
function classesOf(files: CoveredFiles): Branch {
  const lines = each('line', ({ number, hits }) => {
    const line = numberOf(number);
    if (isCount(line)) files.addLine(line, Number(hits) > 0);
    return undefined;
  });
  const child = (name: string, given: Attributes): Visitor => {
    if (name !== 'class') return WRAPPERS.includes(name) ? { child } : undefined;
    files.enter(given.filename ?? given.name ?? '');
    return each('lines', () => lines);
  };
  return { child };
}

export class CoberturaParser extends XmlParser {
  static override format = 'cobertura';
  static override description = "Cobertura's coverage XML, which coverage.py, gcovr, Coverlet and Istanbul write too";
  static override kind: RunKind = 'benchmark';
  static override type: SuiteType = 'unit';
  /** Clover's root has the same name, and no rate. */
  static override document = xmlRoot(/^coverage\s[^>]{0,2000}(?:line-rate|lines-valid)\s*=/);

  protected readonly roots = ['coverage'];

  protected readRoot(attributes: Attributes): Branch {
    const files = new CoveredFiles();
    this.enterRun();
    return {
      child: classesOf(files).child,
      end: () => {
        const lines = stated(attributes, 'lines') ?? files.total;
        const branches = stated(attributes, 'branches');
        const rate = numberOf(attributes['line-rate']) ?? Number.NaN;
        files.addTable(this);
        // Of no lines at all, some tools state a rate of 1.
        const isRateAlone = lines.found === 0 && attributes['lines-valid'] === undefined && rate >= 0 && rate <= 1;
        if (isRateAlone) this.setProperty('coverage', Number((rate * 100).toFixed(4)));
        else setShare(this, 'lines', lines);
        if (branches) setShare(this, 'branches', branches);
        this.leaveRun();
      },
    };
  }
}
