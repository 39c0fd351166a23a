import { Body, Controller, Delete, Get, HttpCode, Param, Post } from '@nestjs/common';
import {
  ApiNoContentResponse,
  ApiOperation,
  ApiProperty,
  ApiPropertyOptional,
  ApiTags,
} from '@nestjs/swagger';
import { IsOptional, Matches, MaxLength } from 'class-validator';
import type { Once } from '#count';
import { DEFAULT_SITE, LIMITS } from '#election';
import type { Enrolment, Identity, Me, Member, Role } from '#protocol';
import { Backend, HttpStations, Views } from '#service';
import { Key, TakesKey } from '../http/idempotency-key.decorator';
import { Refused } from '../http/refused';
import { Returns, ReturnsList } from '../openapi/decorators';
import { EnrolmentService } from './enrolment.service';
import { Allow } from '../auth/allow.decorator';
import { Caller, Token } from '../auth/caller';

const NAME = { message: `must be text of 1 to ${LIMITS.nameLength} characters` };

class NewMember {
  @ApiProperty() @MaxLength(LIMITS.nameLength, NAME) @Matches(/\S/, NAME) name!: string;
}

class NewStation extends NewMember {
  @ApiPropertyOptional({ default: DEFAULT_SITE })
  @IsOptional()
  @MaxLength(LIMITS.nameLength, NAME)
  @Matches(/\S/, NAME)
  site?: string;
}

@ApiTags('tokens')
@Controller('v1')
@Allow('admin')
export class MembersController {
  constructor(
    private readonly backend: Backend,
    private readonly enrolments: EnrolmentService,
    private readonly views: Views,
    private readonly stations: HttpStations,
  ) {}

  @Get('me')
  @Allow('admin', 'observer', 'station')
  @ApiOperation({ summary: 'Whose token this is' })
  @Returns('Me')
  async me(@Caller() caller: Identity): Promise<Me> {
    const warnings = caller.site === undefined ? [] : await this.views.warningsAt(caller.site);
    return { ...caller, ...(warnings.length > 0 && { warnings }) };
  }

  @TakesKey
  @Post('stations')
  @ApiOperation({ summary: 'Enrol a station. Its token is shown this once' })
  @Returns('Enrolment', 201)
  enrolStation(
    @Body() { name, site = DEFAULT_SITE }: NewStation,
    @Token() token: string,
    @Key() once?: Once,
  ): Promise<Enrolment> {
    return this.enrolments.enrol({ role: 'station', name, site }, token, once);
  }

  @TakesKey
  @Post('observers')
  @ApiOperation({ summary: 'Enrol a read-only observer' })
  @Returns('Enrolment', 201)
  enrolObserver(@Body() { name }: NewMember, @Token() token: string, @Key() once?: Once): Promise<Enrolment> {
    return this.enrolments.enrol({ role: 'observer', name }, token, once);
  }

  @TakesKey
  @Post('admins')
  @ApiOperation({ summary: 'Enrol an admin, whose name the log then shows' })
  @Returns('Enrolment', 201)
  enrolAdmin(@Body() { name }: NewMember, @Token() token: string, @Key() once?: Once): Promise<Enrolment> {
    return this.enrolments.enrol({ role: 'admin', name }, token, once);
  }

  @Get('stations')
  @ReturnsList('Member')
  async listStations(): Promise<Member[]> {
    const { members, presence } = this.backend.store;
    const live = new Set((await presence.live()).map(({ id }) => id));
    return (await members.list('station')).map((station) => ({ ...station, live: live.has(station.id) }));
  }

  @Get('observers')
  @ReturnsList('Member')
  listObservers(): Promise<Member[]> {
    return this.backend.store.members.list('observer');
  }

  @Get('admins')
  @ReturnsList('Member')
  listAdmins(): Promise<Member[]> {
    return this.backend.store.members.list('admin');
  }

  @Delete('stations/:id')
  @HttpCode(204)
  @ApiOperation({ summary: 'Revoke a station. What it holds goes to another' })
  @ApiNoContentResponse({ description: 'Revoked' })
  async revokeStation(@Param('id') id: string): Promise<void> {
    const { name, site = DEFAULT_SITE } = await this.revoke('station', id);
    await this.stations.dismiss({ id, name, site });
  }

  @Delete('observers/:id')
  @HttpCode(204)
  @ApiNoContentResponse({ description: 'Revoked' })
  async revokeObserver(@Param('id') id: string): Promise<void> {
    await this.revoke('observer', id);
  }

  @Delete('admins/:id')
  @HttpCode(204)
  @ApiOperation({ summary: 'Revoke another admin' })
  @ApiNoContentResponse({ description: 'Revoked' })
  async revokeAdmin(@Param('id') id: string, @Caller() caller: Identity): Promise<void> {
    if (id === caller.id)
      throw new Refused({
        code: 'conflict',
        detail: 'An admin is revoked by another, so that one is always left.',
      });
    await this.revoke('admin', id);
  }

  private async revoke(role: Role, id: string): Promise<Member> {
    const member = await this.backend.store.members.revoke(role, id);
    if (!member) throw new Refused({ code: 'not_found', detail: `There is no such ${role}.` });
    return member;
  }
}
