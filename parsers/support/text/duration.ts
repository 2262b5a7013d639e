const MS_PER_UNIT: Record<string, number> = {
  ns: 1e-6,
  us: 1e-3,
  µs: 1e-3,
  ms: 1,
  s: 1000,
  sec: 1000,
  second: 1000,
  m: 60_000,
  min: 60_000,
  minute: 60_000,
  h: 3_600_000,
  hour: 3_600_000,
};

const CLOCK = /^(?:(?<hours>\d{1,4}):)?(?<minutes>\d{1,4}):(?<seconds>\d\d(?:\.\d{1,9})?)(?: ?(?:min|h))?$/;
const PART = /(?<amount>\d{1,12}(?:[.,]\d{1,12})?) ?(?<unit>[nuµm]s|sec(?:ond)?|min(?:ute)?|hour|[smh])s?(?![a-z])/g;

/** Milliseconds in `12ms`, `1.5 s`, `0,25 sec`, `1m 3s`, `2 minutes 5 seconds` or `01:02.5`. */
export function parseDuration(text: string | undefined): number | undefined {
  if (!text) return undefined;
  const clock = CLOCK.exec(text.trim())?.groups;
  if (clock) return ((Number(clock.hours ?? 0) * 60 + Number(clock.minutes)) * 60 + Number(clock.seconds)) * 1000;
  let total: number | undefined;
  for (const { groups } of text.matchAll(PART)) {
    total = (total ?? 0) + Number(groups?.amount?.replace(',', '.')) * (MS_PER_UNIT[groups?.unit ?? ''] ?? 0);
  }
  return total;
}
