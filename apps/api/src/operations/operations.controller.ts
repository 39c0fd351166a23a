import { Controller, Get, Header } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Queue } from 'bullmq';
import { Gauge } from 'prom-client';
import { sumOf } from '#election';
import type { Health } from '#protocol';
import { inTime } from '#queues';
import { Backend, Views } from '#service';
import { Unavailable } from '#store';
import { Allow } from '../auth/allow.decorator';
import { Returns, ReturnsMedia, ReturnsProblem } from '../openapi/decorators';
import { ProcessTelemetry } from './process-telemetry';

const UP: Health = { status: 'ok' };

@ApiTags('operations')
@Controller()
@ReturnsProblem('An error. While the process is not ready: 503.')
export class OperationsController {
  private readonly depth: Gauge<'queue' | 'site' | 'state'>;
  private readonly stations: Gauge<'site'>;

  constructor(
    private readonly backend: Backend,
    private readonly views: Views,
    private readonly telemetry: ProcessTelemetry,
  ) {
    const registers = [telemetry.registry];
    this.depth = new Gauge({
      name: 'clinch_queue_depth',
      help: 'Jobs in a queue',
      labelNames: ['queue', 'site', 'state'],
      registers,
    });
    this.stations = new Gauge({
      name: 'clinch_live_stations',
      help: 'Live stations',
      labelNames: ['site'],
      registers,
    });
  }

  @Get(['health', 'health/ready'])
  @ApiOperation({ summary: 'Ready: Redis answers' })
  @Returns('Health')
  async ready(): Promise<Health> {
    const detail = await this.backend.store.health.whyReadOnly();
    if (this.backend.queues.connection.status !== 'ready')
      throw new Unavailable("Redis's queues cannot be reached.");
    // Still 200, or a load balancer would take away the reads too.
    return detail === undefined ? UP : { status: 'read-only', detail };
  }

  @Get('health/live')
  @ApiOperation({ summary: 'Alive, whether or not Redis is' })
  @Returns('Health')
  live(): Health {
    return UP;
  }

  @Get('metrics')
  @Allow('admin', 'observer')
  @Header('content-type', 'text/plain; version=0.0.4; charset=utf-8')
  @ApiOperation({ summary: 'For Prometheus' })
  @ReturnsMedia("In Prometheus's text format", 'text/plain')
  async metrics(): Promise<string> {
    const { queues, store } = this.backend;
    const depthOf = async (jobs: readonly Pick<Queue, 'getJobCounts'>[]): Promise<[number, number]> => {
      const counts = await inTime(Promise.all(jobs.map((it) => it.getJobCounts('waiting', 'active'))));
      return [sumOf(counts, (it) => it.waiting), sumOf(counts, (it) => it.active)];
    };
    const steps = await depthOf([queues.nation, ...queues.shards]);
    const sites = await Promise.all(
      (await this.views.allSites()).map(async (site) => {
        const [waiting, active] = await depthOf([queues.site(site).queue]);
        return {
          queue: 'inspections',
          site,
          waiting,
          held: active + (await store.leases(site).countRunning()),
        };
      }),
    );
    const live = await store.presence.bySite();
    this.depth.reset();
    this.stations.reset();
    for (const { queue, site, waiting, held } of [
      { queue: 'steps', site: '', waiting: steps[0], held: steps[1] },
      ...sites,
    ]) {
      this.depth.set({ queue, site, state: 'waiting' }, waiting);
      this.depth.set({ queue, site, state: 'held' }, held);
    }
    for (const [site, stations] of live) this.stations.set({ site }, stations);
    return this.telemetry.registry.metrics();
  }
}
