// What a rank can do about the mpirun that started it on the same host. Under any other launcher,
// or on another host, these functions do nothing.
#pragma once

namespace telescope {

/// If mpirun would pass this process's standard error to a terminal as it is, the terminal itself
/// becomes the standard error, so that it can have a progress bar.
void adopt_terminal_of_mpirun();

/// Leaves a process behind that ends mpirun if it is still there after some seconds. It would wait
/// for a host that is cut off until TCP gives up, which takes a quarter of an hour.
void end_mpirun_if_it_lingers();

}  // namespace telescope
