import { Body, Controller, Get, HttpCode, Param, Post, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiQuery, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import type { ClaimedInspection, FreeBox } from '#protocol';
import { Backend, freeBoxes, HttpStations, Sheets, type Holding, type HttpStation } from '#service';
import { Allow } from '../auth/allow.decorator';
import { Caller } from '../auth/caller';
import { BodyKind } from '../http/body-kind.decorator';
import { orRefuse } from '../http/refused';
import { Returns, ReturnsList } from '../openapi/decorators';
import type { SchemaTypes } from '../openapi/schema-types';
import { ClaimBody, LeaseBody, ProblemBody, ResultBody, SheetBody } from './bodies';

type Done = SchemaTypes['Done'];

const DONE: Done = { ok: true };
const holding = (id: string, station: HttpStation, { lease }: LeaseBody): Holding => ({
  id,
  station: station.id,
  lease,
});

@ApiTags('stations')
@Controller('v1/inspections')
@Allow('station')
export class InspectionsController {
  constructor(
    private readonly stations: HttpStations,
    private readonly sheets: Sheets,
    private readonly backend: Backend,
  ) {}

  @Post('claim')
  @HttpCode(200)
  @ApiOperation({ summary: 'Take the next inspection or a named box, or get back the one in hand' })
  @ApiResponse({ status: 204, description: 'No work came in time' })
  @Returns('Inspection')
  async claim(
    @Caller() station: HttpStation,
    @Body() { wait = 0, election, district = '', box = '' }: ClaimBody,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<ClaimedInspection | undefined> {
    if (election !== undefined)
      return orRefuse(await this.stations.claimBox(station, { election, district, box }));
    const gone = new AbortController();
    reply.raw.once('close', () => gone.abort());
    const inspection = await this.stations.claim(station, wait, gone.signal);
    if (!inspection) reply.status(204);
    return inspection ?? undefined;
  }

  @Get('boxes')
  @ApiOperation({ summary: "Up to 20 boxes at the station's site that it could ask for" })
  @ApiQuery({ name: 'search', required: false })
  @ReturnsList('FreeBox')
  boxes(@Caller() station: HttpStation, @Query('search') search: unknown = ''): Promise<FreeBox[]> {
    return freeBoxes(this.backend, station, String(search));
  }

  @Post(':id/result')
  @HttpCode(200)
  @ApiOperation({
    summary:
      'Hand in the figures: 200 once stored and for a repeat, 409 for other figures or a lost lease, 422 if they do not add up',
  })
  @Returns('Done')
  async result(
    @Caller() station: HttpStation,
    @Param('id') id: string,
    @Body() body: ResultBody,
  ): Promise<Done> {
    orRefuse(await this.stations.submit(station, holding(id, station, body), body));
    return DONE;
  }

  @Post(':id/heartbeat')
  @HttpCode(200)
  @ApiOperation({ summary: 'Keep the lease' })
  @Returns('Done')
  async heartbeat(
    @Caller() station: HttpStation,
    @Param('id') id: string,
    @Body() body: LeaseBody,
  ): Promise<Done> {
    orRefuse(await this.stations.heartbeat(station, holding(id, station, body)));
    return DONE;
  }

  @Post(':id/release')
  @HttpCode(200)
  @ApiOperation({ summary: 'Give the inspection back' })
  @Returns('Done')
  async release(
    @Caller() station: HttpStation,
    @Param('id') id: string,
    @Body() body: LeaseBody,
  ): Promise<Done> {
    orRefuse(await this.stations.release(station, holding(id, station, body)));
    return DONE;
  }

  @Post(':id/problem')
  @HttpCode(200)
  @ApiOperation({
    summary:
      'Tell the supervisor that the box is missing, holds another number of ballots, or votes for a name that is not listed',
  })
  @Returns('Done')
  async problem(
    @Caller() station: HttpStation,
    @Param('id') id: string,
    @Body() body: ProblemBody,
  ): Promise<Done> {
    orRefuse(await this.stations.report(station, holding(id, station, body), body));
    return DONE;
  }

  @Post(':id/sheets')
  @BodyKind('sheet')
  @HttpCode(200)
  @ApiOperation({ summary: 'Send the image of a sheet that a person has to read' })
  @Returns('Done')
  async sheet(
    @Caller() station: HttpStation,
    @Param('id') id: string,
    @Body() body: SheetBody,
  ): Promise<Done> {
    orRefuse(await this.sheets.shelve(holding(id, station, body), body));
    return DONE;
  }
}
