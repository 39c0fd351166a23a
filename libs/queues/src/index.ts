export * from './inspect-worker';
export * from './jobs';
export * from './queues';
export { QUEUE_OPTIONS, type Taken } from './site-queue';
export * from './time-limit';
