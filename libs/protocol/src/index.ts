export * from './access';
export * from './commands';
export * from './inspections';
export * from './problems';
export * from './status';
export * from './uploads';
