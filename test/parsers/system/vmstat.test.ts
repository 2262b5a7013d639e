import { isIncompleteWithoutSample } from '../../support/behaviours.js';

isIncompleteWithoutSample('vmstat/plain.log', 2);
