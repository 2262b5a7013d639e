import { isTwoRunsWhenRestarted } from '../../support/behaviours.js';
import { fixture } from '../../support/fixtures.js';

isTwoRunsWhenRestarted('ctest/green.log', `${fixture('ctest/killed.log').text}\n`);
