/** A channel names one of a log's interleaved streams. They nest: a build step in a service in a job. '' is the log. */

export function subchannel(parent: string, name: string): string {
  return `${parent}${name}\n`;
}

/** Whether `channel` is `parent` or lies inside it. */
export function isWithin(channel: string, parent: string): boolean {
  return channel.startsWith(parent);
}
