import { Readable } from 'node:stream';
import { Controller, Get, Header, Param, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiQuery, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { DEFAULT_SITE, FieldReader, LIMITS } from '#election';
import { refuseInput, type FetchList, type Status } from '#protocol';
import { districtProofPage, fetchListPage, nationalProofPage, nistResults, resultsCsv } from '#reports';
import { Backend, exportAudit, Plans, Views } from '#service';
import { Allow } from '../auth/allow.decorator';
import { orRefuse } from '../http/refused';
import { Returns, ReturnsMedia } from '../openapi/decorators';

const HTML = 'text/html; charset=utf-8';
const SITE = ApiQuery({ name: 'site', required: false });
const LIMIT = ApiQuery({ name: 'limit', required: false, type: 'integer' });

/** The file is named by the election's id, which is no user's text. */
function download(reply: FastifyReply, type: string, name: string): FastifyReply {
  return reply.type(type).header('content-disposition', `attachment; filename="clinch-${name}"`);
}

@ApiTags('exports')
@Controller('v1/elections/:id')
@Allow('admin', 'observer')
export class ExportsController {
  constructor(
    private readonly backend: Backend,
    private readonly views: Views,
    private readonly plans: Plans,
  ) {}

  @Get('audit')
  @Allow('admin')
  @ApiOperation({ summary: 'The logs, as hash-chained JSON Lines' })
  @ReturnsMedia('An event on each line', 'application/x-ndjson')
  async audit(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const lines = orRefuse(await exportAudit(this.backend, id));
    await download(reply, 'application/x-ndjson; charset=utf-8', `${id}-audit.jsonl`).send(
      Readable.from(lines, { objectMode: false }),
    );
  }

  @Get('results.csv')
  @ReturnsMedia('The results as a table', 'text/csv')
  async csv(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const csv = resultsCsv(await this.status(id));
    await download(reply, 'text/csv; charset=utf-8', `${id}-results.csv`).send(csv);
  }

  @Get('results.json')
  @ApiOperation({ summary: 'The results as NIST SP 1500-100' })
  @Returns('NistReport')
  async nist(@Param('id') id: string): Promise<object> {
    return nistResults(await this.status(id), this.backend.store.clock.stamp());
  }

  @Get('proof.html')
  @Header('content-type', HTML)
  @ReturnsMedia('A page to print', 'text/html')
  async proof(@Param('id') id: string): Promise<string> {
    const status = await this.status(id);
    // "1 of 1 seats" proves nothing that a reader can check: the votes do.
    if (status.districts.length > 1) return nationalProofPage(status);
    return districtProofPage(status, orRefuse(await this.plans.district(id, status.districts[0].id)));
  }

  @Get('districts/:district/proof.html')
  @Header('content-type', HTML)
  @ReturnsMedia('A page to print', 'text/html')
  async districtProof(@Param('id') id: string, @Param('district') district: string): Promise<string> {
    return districtProofPage(await this.status(id), orRefuse(await this.plans.district(id, district)));
  }

  @Get('fetch-list')
  @ApiOperation({ summary: 'The next boxes to fetch at a site' })
  @SITE
  @LIMIT
  @Returns('FetchList')
  async fetchList(
    @Param('id') id: string,
    @Query('site') site: string = DEFAULT_SITE,
    @Query('limit') limit: string = '50',
  ): Promise<FetchList> {
    const read = new FieldReader();
    const asked = [
      read.name('site', site),
      read.whole('limit', Number(limit), 1, LIMITS.fetchListBoxes),
    ] as const;
    return orRefuse(
      read.faults.length > 0 ? refuseInput(read.faults) : await this.plans.fetchList(id, ...asked),
    );
  }

  @Get('fetch-list.html')
  @Header('content-type', HTML)
  @SITE
  @LIMIT
  @ReturnsMedia('A page to print', 'text/html')
  async fetchListPage(
    @Param('id') id: string,
    @Query('site') site?: string,
    @Query('limit') limit?: string,
  ): Promise<string> {
    return fetchListPage(await this.fetchList(id, site, limit));
  }

  private async status(id: string): Promise<Status> {
    return orRefuse(await this.views.status(id));
  }
}
