import { Body, Controller, Delete, Get, HttpCode, Param, Post, Req, Res } from '@nestjs/common';
import { ApiNoContentResponse, ApiOperation, ApiParam, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { DISTRICT_ACTIONS, ELECTION_ACTIONS, type Once } from '#count';
import type {
  AttentionItem,
  DistrictDetail,
  DistrictOutline,
  DistrictStatus,
  ListedElection,
  Identity,
  ResultsTaken,
  Status,
} from '#protocol';
import { Elections, Plans, Reporting, Supervision, Views } from '#service';
import { AuthService } from '../auth/auth.service';
import { Allow } from '../auth/allow.decorator';
import { bearerToken, Caller } from '../auth/caller';
import { BodyKind } from '../http/body-kind.decorator';
import { Key, TakesKey } from '../http/idempotency-key.decorator';
import { orRefuse } from '../http/refused';
import { Returns, ReturnsList, ReturnsMedia, Takes } from '../openapi/decorators';
import { RequestLimiterService } from '../overload/request-limiter.service';
import { StatusStreamService } from './status-stream.service';

@ApiTags('elections')
@Controller('v1/elections')
@Allow('admin', 'observer')
export class ElectionsController {
  constructor(
    private readonly elections: Elections,
    private readonly supervision: Supervision,
    private readonly reporting: Reporting,
    private readonly views: Views,
    private readonly plans: Plans,
    private readonly streams: StatusStreamService,
    private readonly auth: AuthService,
    private readonly limiter: RequestLimiterService,
  ) {}

  @Get()
  @ApiOperation({ summary: 'All elections, newest first' })
  @ReturnsList('ListedElection')
  list(): Promise<ListedElection[]> {
    return this.views.list();
  }

  @Get(':id')
  @Returns('Status')
  async status(@Param('id') id: string): Promise<Status> {
    return orRefuse(await this.views.status(id));
  }

  @Get(':id/live')
  @ApiOperation({
    summary: 'The status as server-sent events. After the first, each has only the districts that changed',
  })
  @ReturnsMedia('The data of each event is a Status', 'text/event-stream')
  async live(
    @Param('id') id: string,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const isStillAllowed = async (): Promise<boolean> =>
      (await this.auth.identify(bearerToken(request), request.ip)).ok;
    this.streams.subscribe(await this.status(id), reply.hijack().raw, isStillAllowed);
    // Any number of screens may watch with one token.
    this.limiter.release(request);
  }

  @Get(':id/sites')
  @ReturnsList('Site')
  async sites(@Param('id') id: string): Promise<string[]> {
    return orRefuse(await this.views.sites(id));
  }

  @Get(':id/attention')
  @Allow('admin')
  @ApiOperation({ summary: "The supervisor's list" })
  @ReturnsList('AttentionItem')
  async attention(@Param('id') id: string): Promise<AttentionItem[]> {
    return orRefuse(await this.views.attention(id));
  }

  @Get(':id/districts/:district')
  @ApiOperation({ summary: "A district's status, with its boxes and its plan" })
  @Returns('DistrictDetail')
  async district(@Param('id') id: string, @Param('district') district: string): Promise<DistrictDetail> {
    return orRefuse(await this.plans.district(id, district));
  }

  @Get(':id/outline')
  @ApiOperation({ summary: "Each district's candidates and boxes, to read results against" })
  @ReturnsList('DistrictOutline')
  async outline(@Param('id') id: string): Promise<DistrictOutline[]> {
    return orRefuse(await this.reporting.outline(id));
  }

  @Post(':id/results')
  @BodyKind('document')
  @Allow('admin')
  @HttpCode(200)
  @TakesKey
  @ApiOperation({ summary: "Report boxes' figures: a results document, with its `source`" })
  @Takes('ResultsUpload')
  @Returns(['ResultsTaken', 'ResultsPreview'])
  async results(
    @Caller() { name }: Identity,
    @Param('id') id: string,
    @Body() body: unknown,
    @Key() once: Once | undefined,
  ): Promise<ResultsTaken> {
    return orRefuse(await this.reporting.take(id, body, name, once));
  }

  @Post(':id/:action')
  @Allow('admin')
  @HttpCode(200)
  @TakesKey
  @ApiParam({ name: 'action', enum: ELECTION_ACTIONS })
  @Takes('ElectionCommand')
  @Returns('Status')
  async command(
    @Caller() { name }: Identity,
    @Param('id') id: string,
    @Param('action') action: string,
    @Body() body: unknown,
    @Key() once: Once | undefined,
  ): Promise<Status> {
    orRefuse(await this.elections.command(id, action, body, name, once));
    return this.status(id);
  }

  @Post(':id/districts/:district/:action')
  @Allow('admin')
  @HttpCode(200)
  @TakesKey
  @ApiParam({ name: 'action', enum: [...DISTRICT_ACTIONS, 'commands'] })
  @Takes('DistrictCommand')
  @Returns(['DistrictStatus', 'DryRun'])
  async commandDistrict(
    @Caller() { name }: Identity,
    @Param('id') id: string,
    @Param('district') district: string,
    @Param('action') action: string,
    @Body() body: unknown,
    @Key() once: Once | undefined,
  ): Promise<DistrictStatus> {
    return orRefuse(
      await this.supervision.command({ election: id, district, route: action, body, by: name, once }),
    );
  }

  @Delete(':id')
  @Allow('admin')
  @HttpCode(204)
  @ApiOperation({ summary: 'Delete a finished or cancelled election, with its logs' })
  @ApiNoContentResponse({ description: 'Deleted' })
  async delete(@Caller() { name }: Identity, @Param('id') id: string): Promise<void> {
    orRefuse(await this.elections.delete(id, name));
  }
}
