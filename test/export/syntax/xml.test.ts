import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { create } from 'xmlbuilder2';
import { element } from '../../../src/export/syntax/xml.js';
import { render } from '../../../src/index.js';
import { cleanDetails } from '../../../src/model/text.js';
import { anyReport, anyText, forAll } from '../../support/any-report.js';

/** What a conforming parser finds in a document. It throws if that is not well formed. */
function contentOf(xml) {
  const found = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ name, attributes }) =>
    found.push(name, ...Object.values(attributes).map((one) => one.value)),
  );
  parser.on('text', (text) => found.push(text));
  parser.write(xml).close();
  return found;
}

test.each(['trpi', 'trpi-strict', 'junit', 'webtest-xml', 'testresult-xml'])('%s is well formed for any text', (kind) =>
  forAll(anyReport, async (report) => {
    expect(() => contentOf(render(report, kind))).not.toThrow();
  }),
);

test('the small XML writer says what xmlbuilder2 says', () => {
  // xmlbuilder2 passes on what looks like an entity, and white space in an attribute, which a parser then changes.
  const comparable = anyText.map(cleanDetails).filter((text) => !/&.*;|[\t\n]/s.test(text));
  return forAll(comparable, comparable, async (value, text) => {
    const built = create().ele('a').att('b', value).txt(text).end({ headless: true });
    expect(contentOf(element('a', { b: value }, text))).toEqual(contentOf(built));
  });
});

test('the small XML writer keeps any text as it is', () =>
  forAll(anyText.map(cleanDetails), async (text) => {
    expect(contentOf(element('a', { b: text }, `[${text}]`))).toEqual(['a', text, `[${text}]`]);
  }));
