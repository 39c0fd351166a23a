export * from './as-listed';
export * from './catalogue';
export * from './sharing';
export * from './strategy';
