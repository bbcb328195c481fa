#include "core/integrand/algebra/closure.hpp"

#include <algorithm>
#include <set>

namespace telescope {
namespace {

/// The term with one factor `from` replaced by `to`.
Term with_symbol_replaced(Term term, int from, int to) {
  std::map<int, int> exponents(term.symbols.begin(), term.symbols.end());
  ++exponents[to];
  if (--exponents[from] == 0) exponents.erase(from);
  term.symbols.assign(exponents.begin(), exponents.end());
  return term;
}

}  // namespace

int Closure::component(int position) {
  while (parents_[position] != position)
    position = parents_[position] = parents_[parents_[position]];
  return position;
}

void Closure::expand(int position) {
  const Term& term = reached_[position];
  std::vector<Combination>& images = images_.emplace_back();
  for (int variable = 0; variable < algebra_.variables().acting(); ++variable)
    reached_.insert(images.emplace_back(rewritten(algebra_.apply(variable, algebra_.lift(term)))));
  for (const auto& factor : term.symbols) {
    const Atom& atom = algebra_.atom(factor.first);
    for (int i = 0; atom.kind == Atom::Kind::kSolution && i < atom.size; ++i)
      reached_.insert(with_symbol_replaced(term, factor.first, atom.first + i));
  }
  require_rank(reached_.size(), 4);
  while (std::ssize(parents_) < reached_.size()) parents_.push_back(parents_.size());
  for (const Combination& image : images)
    for (const auto& entry : image)
      parents_[component(reached_.position(entry.first))] = component(position);
}

void Closure::include(const Combination& element) {
  for (const auto& entry : element) sources_.push_back(reached_.insert(entry.first));
  while (std::ssize(images_) < reached_.size()) expand(images_.size());
  std::set<int> wanted;
  for (const int source : sources_) wanted.insert(component(source));
  std::vector<const Term*> terms;
  for (int i = 0; i < reached_.size(); ++i)
    if (wanted.contains(component(i))) terms.push_back(&reached_[i]);
  require_rank(terms.size());
  std::ranges::sort(terms, [](const Term* a, const Term* b) { return *a < *b; });
  for (const Term* term : terms) basis_.insert(*term);
}

}  // namespace telescope
