import type * as Election from '#election';
import type * as Protocol from '#protocol';

type FieldOf<Union> = Union extends unknown ? keyof Union : never;
type ValueOf<Union, Field> = Union extends unknown
  ? Field extends keyof Union
    ? Union[Field]
    : never
  : never;

/** The action is in the URL, so one schema has the fields of all actions. */
type FieldsOfAny<Command> = {
  readonly [Field in Exclude<FieldOf<Command>, 'action'>]?: ValueOf<Command, Field>;
};

/**
 * The OpenAPI document's schemas, by their published names. The build makes them from these types. An interface
 * that they use, and that is not listed here, keeps its own name.
 */
export interface SchemaTypes {
  AttentionItem: Protocol.AttentionItem;
  BatchedCommand: Protocol.DistrictCommand;
  Box: Election.BoxDocument;
  Candidate: string | Election.CandidateDocument;
  Contest: Election.ContestDocument;
  ContestFigures: Protocol.ContestFigures;
  District: Election.DistrictDocument;
  DistrictCommand: FieldsOfAny<Protocol.DistrictCommand | Protocol.CommandBatch> & {
    readonly reason: string;
  };
  DistrictDetail: Protocol.DistrictDetail;
  DistrictOutline: Protocol.DistrictOutline;
  DistrictStatus: Protocol.DistrictStatus;
  Done: { readonly ok: true };
  DraftLayout: Protocol.DraftLayout;
  DryRun: Protocol.DryRun;
  Election: Election.ElectionDocument;
  ElectionCommand: FieldsOfAny<Protocol.ElectionCommand> & { readonly reason?: string };
  Enrolment: Protocol.Enrolment;
  FetchList: Protocol.FetchList;
  FreeBox: Protocol.FreeBox;
  Health: Protocol.Health;
  Import: Protocol.ImportRequest;
  ImportPreview: Protocol.ImportPreview;
  Inspection: Protocol.ClaimedInspection;
  ListedElection: Protocol.ListedElection;
  Me: Protocol.Me;
  Member: Protocol.Member;
  /** NIST SP 1500-100, version 2, has its JSON Schema. */
  NistReport: object;
  Problem: Protocol.Problem;
  RankedBallots: Protocol.RankedBallots;
  ReadingRequest: Protocol.ReadingRequest;
  ResultsImport: Protocol.ResultsImport;
  ResultsImportRequest: Protocol.ResultsImportRequest;
  ResultsPreview: Protocol.ResultsPreview;
  ResultsTaken: Protocol.ResultsTaken;
  ResultsUpload: Protocol.ResultsUpload;
  Site: string;
  Started: Protocol.Started;
  Status: Protocol.Status;
  TableReading: Protocol.TableReading;
  TargetsRequest: Protocol.TargetsRequest;
  TrialPage: Protocol.TrialPage;
  TrialRequest: Protocol.TrialRequest;
  WaitingSheet: Protocol.WaitingSheet;
}
