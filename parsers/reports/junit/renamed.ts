/**
 * The names that trpi changed for the sake of Jenkins and GitLab, which its own JUnit keeps in comments.
 *
 *     <!-- trpi suite tests/test_door.py -->
 *     <testcase name="opens" classname="tests.test_door"/>
 *     <!-- trpi name opens -->
 *     <testcase name="opens (2)" classname="tests.test_door"/>
 */
import { unescape as decodeLeniently } from 'node:querystring';
import type { Attributes } from '../../support/document/xml.js';

const REMARK = /^ trpi (?<field>suite|name) (?<text>\S*) $/;

export class Renamed {
  /** Holds for the next case, and for those after it that have the same class. */
  #suite: { text: string; classname?: string } | undefined;
  /** Holds for the next case alone. */
  #name: string | undefined;

  hear(comment: string): void {
    const { field, text = '' } = REMARK.exec(comment)?.groups ?? {};
    if (field === 'suite') this.#suite = { text: decodeLeniently(text) };
    else if (field === 'name') this.#name = decodeLeniently(text);
  }

  restore(attributes: Attributes): Attributes {
    const suite = this.#suite;
    const name = this.#name;
    if (!suite && name === undefined) return attributes;
    if (suite) suite.classname ??= attributes.classname;
    if (suite?.classname !== attributes.classname) this.#suite = undefined;
    this.#name = undefined;
    return { ...attributes, name: name ?? attributes.name, classname: this.#suite?.text ?? attributes.classname };
  }

  forget(): void {
    this.#suite = this.#name = undefined;
  }
}
