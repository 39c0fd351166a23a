export type {
  BoxProblem,
  ClaimedInspection,
  ContestFigures,
  Figures,
  Problem,
  Question,
  RankedBallots,
  SheetUpload,
} from '#protocol';
export * from './http-station';
export * from './queue-station';
export type { Answer, RunningStation } from './station';
export * from './station-client';
