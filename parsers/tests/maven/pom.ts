/**
 * What Maven finds wrong with a project's POM, without the `[LEVEL]`.
 *
 *     The project org.depot:core:2.1 (/src/pom.xml) has 1 error
 *       Non-resolvable parent POM: Could not find artifact org.depot:base:pom:3 @ line 7, column 11 -> [Help 2]
 */
import type { Diagnostic } from '../../../src/api/index.js';
import { locationOf } from '../../support/text/location.js';

export const PROJECT = /^ {1,4}The project [^(]{0,500}\((?<file>.{1,1000})\) has \d{1,9} errors?$/;
/** The POM is named only where it is not the project's own. A deeper cause may follow. */
const PLACE =
  /^ @ (?:[^\s,]{1,300}, (?=[^,]{1,1000}, line ))?(?:(?<file>[^,]{1,1000}), )?line (?<line>\d{1,9}), column (?<column>\d{1,9})(?=: |$)/;
const IS_PATH = /[\\/]|\.(?:xml|pom)$/;

export function hasPomPlace(text: string): boolean {
  return PLACE.test(text.slice(text.lastIndexOf(' @ ')));
}

export function pomProblem(severity: Diagnostic['severity'], text: string, pom?: string): Diagnostic {
  const at = text.lastIndexOf(' @ ');
  const match = PLACE.exec(text.slice(at));
  const place = match?.groups;
  const file = place?.file && IS_PATH.test(place.file) ? place.file : pom;
  const location = locationOf({ ...place, file });
  return {
    severity,
    message: (match && location ? text.slice(0, at) + text.slice(at + match[0].length) : text).trim(),
    location,
  };
}
