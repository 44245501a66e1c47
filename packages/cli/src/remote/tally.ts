import type { ExportReport, UploadReport } from '@tocsin/contracts';
import { printJson, printNotice } from '../terminal';
import { describeExport } from './export-report';

type OfFile<Detail> = { file: string } & Detail;

/** What the server has said of everything sent. Details are printed as they come, or kept for one JSON document. */
export class Tally {
  rejected = 0;
  hasAnswers = false;
  private readonly counts = { accepted: 0, duplicates: 0 };
  private readonly rejections: OfFile<{ index: number; reason: string }>[] = [];
  private readonly warnings: OfFile<{ warning: string }>[] = [];
  private readonly exports: OfFile<ExportReport>[] = [];

  constructor(private readonly json = false) {}

  /** `before` is how many of the file's items came before this request's. Returns how many there are with it. */
  add(file: string, before: number, report: UploadReport): number {
    this.hasAnswers = true;
    this.counts.accepted += report.accepted;
    this.counts.duplicates += report.duplicates;
    this.rejected += report.rejected.length;
    for (const { index, reason } of report.rejected) {
      if (this.json) this.rejections.push({ file, index: before + index, reason });
      else printNotice(`${file}: item ${before + index + 1}: ${reason}`);
    }
    for (const warning of report.warnings ?? []) {
      if (this.warnings.some((known) => known.file === file && known.warning === warning)) continue;
      this.warnings.push({ file, warning });
      if (!this.json) printNotice(`${file}: warning: ${warning}`);
    }
    if (report.file && this.json) this.exports.push({ file, ...report.file });
    else if (report.file) console.log(describeExport(file, report.file));
    return before + report.accepted + report.duplicates + report.rejected.length;
  }

  print(): void {
    const { counts, rejections, warnings, exports } = this;
    if (this.json) printJson({ ...counts, rejected: rejections, warnings, exports });
    else
      console.log(`${counts.accepted} accepted, ${counts.duplicates} duplicates, ${this.rejected} rejected`);
  }
}
