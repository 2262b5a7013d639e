/**
 * A table in Test::Parser's dialect.
 *
 *     <data>
 *       <columns><c id="01" name="Throughput" units="MB/sec"/></columns>
 *       <datum id="1"><d id="01">81.5</d></datum>
 *     </data>
 */
import type { Cell, Column, Parser, TableWriter } from '../../../src/api/index.js';
import { type Attributes, type Branch, each, factOf } from '../../support/document/xml.js';

/** An attribute in trpi's namespace, whichever prefix a tool has given that. */
export function ownAttribute(attributes: Attributes, name: string): string | undefined {
  for (const key in attributes) if (key.endsWith(`:${name}`) && !key.startsWith('xmlns:')) return attributes[key];
  return undefined;
}

export function readTable(parser: Parser, attributes: Attributes): Branch {
  const columns: Column[] = [];
  const indexOfId = new Map<number, number>();
  let table: TableWriter | undefined;
  const open = (): TableWriter => {
    table ??= parser.addTable(ownAttribute(attributes, 'name') ?? 'data', columns);
    return table;
  };

  const column = ({ id, name = '', units }: Attributes): undefined => {
    indexOfId.set(Number(id), columns.push({ name, units }) - 1);
  };

  const datum = (): Branch => {
    const row: Cell[] = [];
    const cells = each('d', (cell) => (text) => {
      const index = indexOfId.get(Number(cell.id));
      if (index === undefined) throw new RangeError(`a value is in column '${cell.id}', which its table lacks`);
      const type = ownAttribute(cell, 'type');
      row[index] = text === '' && !type ? null : factOf(text, type);
    });
    return { child: cells.child, end: (whole) => whole && open().addRow(row) };
  };

  return {
    child: (name) => (name === 'datum' ? datum() : name === 'columns' ? each('c', column) : undefined),
    end: open,
  };
}
