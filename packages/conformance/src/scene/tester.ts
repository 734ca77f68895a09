/** What the tester is asked. `signal` aborts once the run needs no answer any more. */
export interface Prompt {
  caseId: string;
  /** In the language of the run. */
  text: string;
  signal: AbortSignal;
}

/** The person, or the script, that operates the system in the guided cases. */
export interface Tester {
  /** Asks for a message to be sent. The run goes on by itself when that arrives. `skip` gives up the case. */
  act(task: Prompt): Promise<'skip' | undefined>;
  /** Asks what the system shows. */
  confirm(question: Prompt): Promise<'yes' | 'no' | 'skip'>;
}
