import type { Verdict } from '../terms.js';
import { type Finding, isComplaint, notRun } from './finding.js';
import { followsFrom, leftTo } from './words.js';

/** Knows which faults the run has reported, so that it reports each of them once. */
export class Reported {
  private readonly byCause = new Map<string, { caseId: string; verdict: Verdict }>();
  private readonly caseIds: string[];

  /** `caseIds` are the cases of this run. */
  constructor(caseIds: string[]) {
    this.caseIds = caseIds;
  }

  /** The earlier case that explains a complaint. A warning cannot explain a failure. */
  caseBehind({ verdict, causes = [] }: Finding): string | undefined {
    const caseIds = causes.map((cause) => {
      const earlier = this.byCause.get(cause);
      return earlier?.verdict === 'fail' || earlier?.verdict === verdict ? earlier.caseId : undefined;
    });
    return caseIds.every(Boolean) ? caseIds[0] : undefined;
  }

  hasComplained(caseId: string): boolean {
    return this.byCause.has(caseId);
  }

  /** Takes a case's finding, and gives what the report says of that case. */
  enter(caseId: string, finding: Finding): Finding {
    const { verdict, causes = [], requests } = finding;
    if (!isComplaint(finding)) return finding;
    const earlier = this.caseBehind(finding);
    for (const cause of [caseId, ...causes])
      if (this.byCause.get(cause)?.verdict !== 'fail')
        this.byCause.set(cause, { caseId: earlier ?? caseId, verdict });
    return earlier ? notRun(followsFrom(earlier), requests) : finding;
  }

  /** Leaves a complaint to the passive case that is about it. If the run lacks that case, the complaint stands. */
  leaveTo(caseId: string, finding: Finding): Finding {
    return this.caseIds.includes(caseId) ? notRun(leftTo(caseId, finding.text), finding.requests) : finding;
  }
}
