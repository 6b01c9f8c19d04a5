export const PS_PER_NS = 1000;
const MAX_INTERVALS = 4096;
const MAX_SAMPLES_IN_SHORTEST = 1000;
/** A period of fewer rounding steps than this fits any intervals by chance. */
const LEAST_STEPS = 5;

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** A period near `intervals[0] / samples` that fits all, each being off by less than `step`. */
function fit(intervals: number[], samples: number, step: number): number | undefined {
  let low = (intervals[0] - step) / samples;
  let high = (intervals[0] + step) / samples;
  for (const interval of intervals) {
    const [fewest, most] = [
      Math.ceil((interval - step) / high),
      Math.floor((interval + step) / low),
    ];
    if (fewest < most) break;
    low = Math.max(low, (interval - step) / fewest);
    high = Math.min(high, (interval + step) / fewest);
    if (low >= high) return undefined;
  }
  return (low + high) / 2;
}

/** Finds the sample period of a file that states none: the longest that all its times lie on. */
export class Grid {
  private readonly intervals = new Set<number>();

  add(intervalNs: number): void {
    const ps = Math.round(intervalNs * PS_PER_NS);
    if (ps > 0 && this.intervals.size < MAX_INTERVALS) this.intervals.add(ps);
  }

  periodNs(): number {
    const intervals = [...this.intervals].sort((a, b) => a - b);
    const step = intervals.reduce(gcd, 0);
    // A period such as 41.67 ns is written rounded, to 1 ns or finer.
    if (![1, 10, 100, PS_PER_NS].includes(step)) return step / PS_PER_NS;
    const most = Math.min(MAX_SAMPLES_IN_SHORTEST, intervals[0] / (LEAST_STEPS * step));
    for (let samples = 1; samples <= most; samples++) {
      const period = fit(intervals, samples, step);
      if (period) return period / PS_PER_NS;
    }
    return step / PS_PER_NS;
  }
}
