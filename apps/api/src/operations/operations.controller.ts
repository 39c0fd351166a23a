import { Controller, Get, Header } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { Gauge } from 'prom-client';
import { inTime } from '#queues';
import { Backend, Views } from '#service';
import { KEYS, Unavailable } from '#store';
import { Allow } from '../auth/allow.decorator';
import { Returns, ReturnsMedia, ReturnsProblem } from '../openapi/decorators';
import { ProcessTelemetry } from './process-telemetry';

const UP = { status: 'ok' } as const;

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
  async ready(): Promise<typeof UP> {
    // A key is read, since a Redis that is still loading answers a ping.
    await inTime(this.backend.store.client.exists(KEYS.format), 2_000);
    if (this.backend.queues.connection.status !== 'ready')
      throw new Unavailable('The queues are not connected');
    return UP;
  }

  @Get('health/live')
  @ApiOperation({ summary: 'Alive, whether or not Redis is' })
  @Returns('Health')
  live(): typeof UP {
    return UP;
  }

  @Get('metrics')
  @Allow('admin', 'observer')
  @Header('content-type', 'text/plain; version=0.0.4; charset=utf-8')
  @ApiOperation({ summary: 'For Prometheus' })
  @ReturnsMedia("In Prometheus's text format", 'text/plain')
  async metrics(): Promise<string> {
    const { queues, store } = this.backend;
    const all = [
      { queue: 'steps', site: '', jobs: queues.steps },
      ...(await this.views.allSites()).map((site) => ({
        queue: 'inspections',
        site,
        jobs: queues.site(site).queue,
      })),
    ];
    const counts = await inTime(
      Promise.all(all.map(({ jobs }) => jobs.getJobCounts('waiting', 'active', 'delayed'))),
    );
    const live = await store.presence.bySite();
    this.depth.reset();
    this.stations.reset();
    all.forEach(({ queue, site }, place) => {
      const { waiting, active, delayed } = counts[place];
      this.depth.set({ queue, site, state: 'waiting' }, waiting);
      this.depth.set({ queue, site, state: 'held' }, active + delayed);
    });
    for (const [site, stations] of live) this.stations.set({ site }, stations);
    return this.telemetry.registry.metrics();
  }
}
