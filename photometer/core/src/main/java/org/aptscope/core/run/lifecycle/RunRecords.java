package org.aptscope.core.run.lifecycle;

import org.aptscope.core.run.procedure.Instruments;
import org.aptscope.core.run.round.PendingWrites;
import org.aptscope.core.run.round.Recorders;

/** Where all the runs of one start of aptscope write. */
record RunRecords(
    PendingWrites pendingWrites, RunFiles files, RunJournal journal, Recorders recorders) {
  /** Also completes the journal, if a crash has left it a row short. */
  static RunRecords open(Instruments instruments) {
    PendingWrites pendingWrites = new PendingWrites();
    RunFiles files = new RunFiles(instruments, pendingWrites);
    RunJournal journal = new RunJournal(instruments.context(), pendingWrites);
    journal.recover();
    return new RunRecords(
        pendingWrites,
        files,
        journal,
        new Recorders(
            instruments, pendingWrites, files.loadSavedByUnconfirmedClock().orElse(null)));
  }
}
