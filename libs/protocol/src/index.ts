export * from './access';
export * from './attention';
export * from './commands';
export * from './inspections';
export * from './layouts';
export * from './problems';
export * from './status';
export * from './uploads';
