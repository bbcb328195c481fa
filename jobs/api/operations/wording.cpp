#include "jobs/api/operations/wording.hpp"

#include "core/setting_errors.hpp"

namespace telescope {

void with_names_of_options(const std::function<void()>& work) {
  try {
    work();
  } catch (const MethodError& error) {
    throw InputError(error.before + "--method " + error.method + error.after);
  } catch (const NoSimpleFrame& error) {
    throw InputError(std::string("--frame simple: ") + error.what() + "; use --frame auto");
  } catch (const OrderBoundReached& error) {
    throw NoTelescoper(std::string(error.what()) + "; a higher --max-order may find one");
  }
}

}  // namespace telescope
