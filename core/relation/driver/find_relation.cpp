#include "core/relation/driver/find_relation.hpp"

#include <algorithm>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "core/relation/driver/relation_search.hpp"
#include "core/relation/driver/split_witness.hpp"

namespace telescope {
namespace {

using FoundRelation = std::variant<Operator, HeldRelation>;

/// A relation with fewer residues is quicker to bring to the master.
constexpr std::size_t kLeastHeldResidues = 1 << 13;

/// Other threads allocated the residues, so the next stages could not reuse their memory.
void return_freed_memory([[maybe_unused]] std::size_t words) {
#ifdef __GLIBC__
  constexpr std::size_t kWordsWorthReturning = 1 << 22;
  if (words > kWordsWorthReturning) malloc_trim(0);
#endif
}

std::optional<FoundRelation> search_relation(const Module& connection, std::optional<int> max_order,
                                             std::uint64_t seed, const Holding* holding,
                                             Executor& executor) {
  const int order_limit = std::min(max_order.value_or(connection.rank()), connection.rank());
  if (order_limit < 0) return std::nullopt;
  if (std::ranges::all_of(connection.integrand, &Fraction::is_zero))
    return Operator{{{0}, Polynomial(1, 1)}};
  executor.enter("relation");
  const ClearedConnection cleared = clear_connection(
      connection, [&](std::size_t count, const std::function<void(std::size_t)>& work) {
        on_all_threads(executor, "relation", count, work);
      });
  std::optional<FoundRelation> found;
  std::size_t gathered_words = 0;
  const auto rebuild = [&](RelationResidues residues) {
    const std::size_t words = residues.primes.size() * residues.expected.size();
    if (holding != nullptr && words >= kLeastHeldResidues &&
        std::ssize(residues.lengths) > holding->least_order) {
      found = HeldRelation(std::move(residues), holding->check_primes, executor);
      return std::get<HeldRelation>(*found).first_refuted();
    }
    std::vector<Integer> integers;
    const std::size_t refuted = gather_integers(residues, residues.all(), executor, integers);
    found = operator_of_coefficients(residues.lengths, std::move(integers));
    gathered_words = words;
    return refuted;
  };
  if (!RelationSearch(cleared, order_limit, seed, executor).run(rebuild)) return std::nullopt;
  return_freed_memory(gathered_words);
  return found;
}

}  // namespace

std::optional<Operator> find_relation(const Module& connection, std::optional<int> max_order,
                                      std::uint64_t seed, Executor& executor) {
  std::optional<FoundRelation> found =
      search_relation(connection, max_order, seed, nullptr, executor);
  if (!found) return std::nullopt;
  return std::get<Operator>(std::move(*found));
}

std::optional<FoundRelation> find_or_hold_relation(const Module& connection,
                                                   std::optional<int> max_order, std::uint64_t seed,
                                                   const Holding& holding, Executor& executor) {
  return search_relation(connection, max_order, seed, &holding, executor);
}

std::vector<TaskKind> relation_task_kinds() {
  std::vector<TaskKind> kinds = split_image_kinds();
  for (const TaskKind& kind : split_witness_kinds()) kinds.push_back(kind);
  kinds.insert(kinds.end(), {kind_of_request<RelationRequest>(), relation_column_kind(),
                             relation_lift_kind(), relation_decimal_kind()});
  return kinds;
}

}  // namespace telescope
