import { MAX_CHANNELS } from '../../limits.js';
import { detach } from '../../model/text.js';

/** Names that a log has announced. The oldest make room. */
export class Names extends Set<string> {
  learn(name: string): void {
    if (this.has(name)) return;
    if (this.size >= MAX_CHANNELS) this.delete(this.values().next().value as string);
    this.add(detach(name));
  }
}
