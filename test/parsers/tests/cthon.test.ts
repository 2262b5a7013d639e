import { failsWithoutItsHead, readsIndented } from '../../support/behaviours.js';

failsWithoutItsHead('cthon/written-lock-fails.log', 'Tests failed');
readsIndented('cthon/written-all.log');
