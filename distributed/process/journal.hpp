// What a run tells the script that launched it, in the file that TELESCOPE_JOURNAL names.
//
// A launcher's status cannot tell a crash from a rank that had to be killed after the run, nor
// whether the run got anywhere. Without the variable, or if the file cannot be written, these
// functions do nothing.
#pragma once

namespace telescope {

/// Appends the line `saved`, the first time that new work has reached the store.
void journal_saved_work();
/// Appends the line `ended STATUS`. The result is written and the work saved by then.
void journal_end(int status);

}  // namespace telescope
