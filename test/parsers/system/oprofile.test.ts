import { isIncompleteWithoutSample } from '../../support/behaviours.js';

isIncompleteWithoutSample('oprofile/written-images.log', 5);
