import { isIncompleteWithoutSample } from '../../support/behaviours.js';

isIncompleteWithoutSample('sar/activities.log', 3);
