/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
/** The page's script. It adds the lists and plots to a page that already tells the verdict and the failures. */
import { showCases, showDiagnostics } from './results.js';
import { showTable } from './tables.js';

for (const section of document.querySelectorAll<HTMLElement>('#tests')) showCases(section);
for (const section of document.querySelectorAll<HTMLElement>('#diagnostics')) showDiagnostics(section);
for (const card of document.querySelectorAll<HTMLDetailsElement>('[data-table]')) showTable(card);
