// Prints the telescopers of a job file, and their orders. Ctrl-C cancels the computation.
#include <csignal>
#include <iostream>
#include <numeric>

#include <telescope/telescope.hpp>

namespace {

volatile std::sig_atomic_t interrupted = 0;

telescope::Settings watchful_settings() {
  telescope::Settings settings;
  settings.should_cancel = [] { return interrupted != 0; };
  settings.on_progress = [shown = std::string()](const telescope::Progress& progress) mutable {
    if (progress.stage != shown) std::cerr << "stage: " << progress.stage << '\n';
    shown = progress.stage;
  };
  return settings;
}

void print(const telescope::Telescopers& telescopers) {
  std::cout << telescopers.text();
  for (std::size_t i = 0; i < telescopers.size(); ++i) {
    const std::vector<int> leading = telescopers.terms(i).front().exponents;
    std::cerr << "order: " << std::accumulate(leading.begin(), leading.end(), 0) << '\n';
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: find_telescopers JOB\n";
    return 2;
  }
  std::signal(SIGINT, [](int /*signal*/) { interrupted = 1; });
  try {
    const auto integral = telescope::Integral::from_file(argv[1]);
    print(telescope::find_telescopers(integral, watchful_settings()));
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return 0;
}
