import { failsWithoutItsHead, readsIndented } from '../../support/behaviours.js';

failsWithoutItsHead('newpynfs/written-mixed.log', 'Of those');
readsIndented('newpynfs/written-verbose.log');
