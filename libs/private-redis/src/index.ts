export { unpackDebianPackages } from './debian-packages';
export { findOnPath, findRedisServer, type RedisServer } from './find-server';
export { FolderInUse } from './folder-lock';
export { startPrivateRedis, type PrivateRedis, type PrivateRedisOptions } from './private-redis';
