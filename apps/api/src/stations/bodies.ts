import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import {
  Allow,
  IsArray,
  IsIn,
  IsInt,
  IsNumber,
  IsOptional,
  IsString,
  Max,
  MaxLength,
  Min,
  ValidateIf,
} from 'class-validator';
import { LIMITS } from '#election';
import { BOX_PROBLEMS, type BoxProblem, type Figures, type SheetReading, type SheetUpload } from '#protocol';
import { schemaRef } from '../openapi/decorators';

const COUNT = { type: 'integer', minimum: 0 } as const;
const READINGS = ['vote', 'blank', 'invalid', 'disputed'] as const;

const namesABox = ({ election, district, box }: ClaimBody): boolean =>
  (election ?? district ?? box) !== undefined;

export class ClaimBody {
  @ApiPropertyOptional({ description: 'How many seconds to wait for work', default: 0 })
  @IsOptional()
  @Max(LIMITS.waitSeconds)
  @Min(0)
  @IsNumber()
  wait?: number;

  @ApiPropertyOptional({ description: 'With `district` and `box`: asks for that box' })
  @ValidateIf(namesABox)
  @IsString()
  election?: string;

  @ApiPropertyOptional() @ValidateIf(namesABox) @IsString() district?: string;
  @ApiPropertyOptional() @ValidateIf(namesABox) @IsString() box?: string;
}

export class LeaseBody {
  @ApiProperty({ description: 'From the claim' }) @IsString() lease!: string;
}

/** The count checks the figures, since only it knows the candidates, and so can name every fault at once. */
export class ResultBody extends LeaseBody implements Figures {
  @ApiPropertyOptional({ type: 'object', additionalProperties: COUNT, description: 'Ballots by candidate' })
  @Allow()
  votes?: Record<string, number>;

  @ApiPropertyOptional({
    type: 'array',
    items: schemaRef('RankedBallots'),
    description: 'In a ranked contest, in the place of `votes`',
  })
  @Allow()
  rankings?: Figures['rankings'];

  @ApiPropertyOptional({
    type: 'object',
    additionalProperties: schemaRef('ContestFigures'),
    description: 'The figures of each further contest, by its id',
  })
  @Allow()
  contests?: Figures['contests'];

  @ApiPropertyOptional(COUNT) @Allow() ballots?: number;
  @ApiPropertyOptional(COUNT) @Allow() blank?: number;
  @ApiPropertyOptional(COUNT) @Allow() invalid?: number;
  @ApiPropertyOptional(COUNT) @Allow() disputed?: number;
}

export class ProblemBody extends LeaseBody implements BoxProblem {
  @ApiProperty({ enum: BOX_PROBLEMS }) @IsIn(BOX_PROBLEMS) problem!: (typeof BOX_PROBLEMS)[number];

  @ApiPropertyOptional({ ...COUNT, description: 'How many ballots the box really holds' })
  @IsOptional()
  @Max(LIMITS.ballotsPerBox)
  @Min(0)
  @IsInt()
  found?: number;

  @ApiPropertyOptional({ description: 'The name that is not listed' })
  @IsOptional()
  @IsString()
  name?: string;

  @ApiPropertyOptional({ description: 'Its contest, if that is a further one' })
  @IsOptional()
  @IsString()
  contest?: string;

  @ApiPropertyOptional() @IsOptional() @MaxLength(LIMITS.reasonLength) @IsString() note?: string;
}

export class SheetBody extends LeaseBody implements SheetUpload {
  @ApiProperty({ type: 'integer', minimum: 1 }) @Min(1) @IsInt() sheet!: number;
  @ApiPropertyOptional() @IsOptional() @IsString() contest?: string;
  @ApiProperty() @MaxLength(LIMITS.nameLength) @IsString() reason!: string;
  @ApiProperty({ description: 'A PNG or JPEG, in base64' }) @IsString() image!: string;
}

export class ReadingBody implements SheetReading {
  @ApiProperty({ enum: READINGS }) @IsIn(READINGS) result!: (typeof READINGS)[number];
  @ApiPropertyOptional() @IsOptional() @IsString() candidate?: string;
  @ApiPropertyOptional({ type: [String] })
  @IsOptional()
  @IsString({ each: true })
  @IsArray()
  candidates?: string[];
}
