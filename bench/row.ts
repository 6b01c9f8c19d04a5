/** One measured figure, beside its limit and what it is compared with. */
export interface BenchRow {
  name: string;
  /** Undefined when it could not be measured here; `note` then says why. */
  value: number | undefined;
  unit: string;
  atMost?: number;
  atLeast?: number;
  baseline?: string;
  note?: string;
}
