import { NO_POSITIONS, type Positions } from './positions.js';

/** The outlines that need no working out. The build puts those of the built-in formats here, which saves 0.2 s. */
export function builtInPositions(): Positions {
  return NO_POSITIONS;
}
