import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parse } from 'yaml';

export const ROOT = resolve(__dirname, '../..');

export interface Service {
  build?: object;
  command: string[];
  environment: Record<string, string>;
  healthcheck?: { test?: string[] };
  ports?: string[];
  profiles?: string[];
  volumes?: string[];
}

/** The services of docker-compose.yml, with `${NAME:-default}` and `${NAME:?error}` filled in as Compose does. */
export function composeServices(variables: Record<string, string>): Record<string, Service> {
  const fill = (text: string) =>
    text.replace(/\$\{(\w+):([-?])([^}]*)\}/g, (_, name: string, kind: string, rest: string) => {
      if (!variables[name] && kind === '?') throw new Error(`${name}: ${rest}`);
      return variables[name] || rest;
    });
  const reviver = (_: unknown, value: unknown) => (typeof value === 'string' ? fill(value) : value);
  return parse(readFileSync(join(ROOT, 'docker-compose.yml'), 'utf8'), reviver, { merge: true }).services;
}

/** The Dockerfile's stages. It keeps each instruction to one line, and each ENV to one variable. */
export function imageStages() {
  const stages = readFileSync(join(ROOT, 'docker/Dockerfile'), 'utf8').split(/^FROM .*/m);
  return stages.slice(1).map((text) => {
    const all = (instruction: string) =>
      [...text.matchAll(new RegExp(`^${instruction} (.*)`, 'gm'))].map((m) => m[1]);
    const json = (instruction: string): string[] => JSON.parse(all(instruction)[0].replace(/^[^[]*/, ''));
    const env = (): Record<string, string> => Object.fromEntries(all('ENV').map((line) => line.split('=')));
    const copies = () =>
      all('COPY').flatMap((line) => {
        const paths = line.split(' ').filter((word) => !word.startsWith('--'));
        const target = paths.pop()!;
        return paths.map((source) => ({
          fromStage: line.startsWith('--from'),
          source: source.replace(/^\/app\//, ''),
          target: target.endsWith('/') ? join(target, basename(source)) : target,
        }));
      });
    return { all, json, env, copies };
  });
}
