// One trace on several threads.
#include <utility>

#include "core/trace/scalar.hpp"
#include "core/trace/team.hpp"

namespace telescope {
namespace {

/// Gives a variable another value for the length of a scope.
template <class T>
class Meanwhile {
 public:
  Meanwhile(T& variable, T value) : variable_(variable), before_(std::exchange(variable, value)) {}
  Meanwhile(const Meanwhile&) = delete;
  Meanwhile& operator=(const Meanwhile&) = delete;
  ~Meanwhile() { variable_ = before_; }

 private:
  T& variable_;
  T before_;
};

}  // namespace

Trace::Strand*& Trace::strand_of_thread() {
  thread_local Strand* strand = nullptr;
  return strand;
}

void Trace::in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (is_shared_ || count < 2) {
    for (std::size_t i = 0; i < count; ++i) work(i);
    return;
  }
  const std::size_t start = main_.operations;
  std::vector<Strand> strands;
  strands.reserve(count);
  while (strands.size() < count)
    strands.push_back({.operations = start, .random = Random(main_.random.next())});
  {
    const Meanwhile shared(is_shared_, true);
    Team::share(count, [&](std::size_t i) {
      const Meanwhile own(strand_of_thread(), &strands[i]);
      work(i);
    });
  }
  main_.end_stretch();
  std::size_t operations = 0;
  for (Strand& strand : strands) {
    strand.end_stretch();
    main_.stretches.append_range(strand.stretches);
    main_.small_constants.merge(strand.small_constants);
    operations += strand.operations - start;
  }
  charge(operations);
}

}  // namespace telescope
