import { failsWithoutItsHead } from '../../support/behaviours.js';

failsWithoutItsHead('webtest/written-mixed.log', 'Total web tests');
