import { create } from 'xmlbuilder2';
import { Parser } from '../../src/index.js';

class Recorder extends Parser {
  static format = 'till';
  parseLine() {}
}

export function reportOf(record) {
  const parser = new Recorder();
  record(parser);
  return parser.report;
}

export const elementsOf = (xml, name) => [...create(xml).root().node.ownerDocument.getElementsByTagName(name)];
export const attributesOf = (xml, name, attribute) => elementsOf(xml, name).map((one) => one.getAttribute(attribute));
