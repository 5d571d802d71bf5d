import { monitorEventLoopDelay } from 'node:perf_hooks';
import { Summary, type SummaryConfiguration } from 'prom-client';

const STEP_MS = 20;
const QUANTILES = [0.5, 0.99, 1];

/** A sample is the whole interval between two ticks, in nanoseconds. The lag is the part beyond the step. */
const lagSeconds = (sample: number): number => Math.max(0, sample / 1e6 - STEP_MS) / 1000;

/**
 * Node samples the lag by itself and gives only quantiles, which a plain `Summary` cannot take in.
 * The quantiles cover the time since the last scrape. The sum and count only grow, as Prometheus requires.
 */
export class EventLoopLag extends Summary {
  readonly #samples = monitorEventLoopDelay({ resolution: STEP_MS });
  #sum = 0;
  #count = 0;

  constructor(config: SummaryConfiguration<string>) {
    super(config);
    this.#samples.enable();
  }

  stop(): void {
    this.#samples.disable();
  }

  override async get(): ReturnType<Summary['get']> {
    const metric = await super.get();
    const samples = this.#samples;
    this.#count += samples.count;
    if (samples.count > 0) this.#sum += samples.count * lagSeconds(samples.mean);
    const values = [
      ...QUANTILES.map((quantile) => ({
        labels: { quantile },
        value: lagSeconds(samples.percentile(quantile * 100)),
      })),
      { metricName: `${metric.name}_sum`, labels: {}, value: this.#sum },
      { metricName: `${metric.name}_count`, labels: {}, value: this.#count },
    ];
    samples.reset();
    return { ...metric, values };
  }
}
