export { ManualClock } from './manual-clock.ts';
export { seededEntropy } from './seeded-entropy.ts';
export { silentLog } from './silent-log.ts';
export { webhookReceiver } from './webhook-receiver.ts';
