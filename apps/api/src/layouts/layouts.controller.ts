import { Body, Controller, HttpCode, Post } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { DraftLayout, TrialPage } from '#protocol';
import { Allow } from '../auth/allow.decorator';
import { BodyKind } from '../http/body-kind.decorator';
import { orRefuse } from '../http/refused';
import { Returns, ReturnsList, Takes } from '../openapi/decorators';
import { LayoutsService } from './layouts.service';

@ApiTags('layouts')
@Controller('v1/layouts')
@Allow('admin')
export class LayoutsController {
  constructor(private readonly layouts: LayoutsService) {}

  @Post('targets')
  @BodyKind('upload')
  @HttpCode(200)
  @ApiOperation({ summary: "Find the targets on a ballot's blank pages. Stores nothing" })
  @Takes('TargetsRequest')
  @Returns('DraftLayout')
  async targets(@Body() bytes: Buffer): Promise<DraftLayout> {
    return orRefuse(await this.layouts.findTargets(bytes));
  }

  @Post('trial')
  @BodyKind('upload')
  @HttpCode(200)
  @ApiOperation({ summary: 'Read a marked sheet with a layout. Stores nothing' })
  @Takes('TrialRequest')
  @ReturnsList('TrialPage')
  async trial(@Body() bytes: Buffer): Promise<TrialPage[]> {
    return orRefuse(await this.layouts.trial(bytes));
  }
}
