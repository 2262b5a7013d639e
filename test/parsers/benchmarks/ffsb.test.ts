import { isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { firstLines } from '../../support/fixtures.js';

isTwoRunsWhenRestarted('ffsb/written-thread-groups.log', firstLines('ffsb/written-thread-groups.log', 30));
