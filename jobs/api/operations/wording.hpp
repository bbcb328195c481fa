// The messages of core, with the names of the options that the user can change.
#pragma once

#include <functional>

namespace telescope {

/// Does the work. A failure of core/setting_errors.hpp comes out as an InputError or a
/// NoTelescoper that names the option.
void with_names_of_options(const std::function<void()>& work);

}  // namespace telescope
