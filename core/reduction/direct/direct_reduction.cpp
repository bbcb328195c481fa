#include "core/reduction/direct/direct_reduction.hpp"

#include <algorithm>

namespace telescope::direct {

DirectReduction::DirectReduction(const FormSpace& space, Point& point) : space_(space) {
  for (const ProjectiveForm& term : space.terms()) terms_.emplace_back(term, point);
}

int DirectReduction::step() const {
  return std::ranges::max_element(terms_, {}, &TermReduction::step)->step();
}

void DirectReduction::raise_to(int order, const Syzygies* chosen) {
  for (std::size_t i = 0; i < terms_.size(); ++i)
    terms_[i].raise_to(order, chosen != nullptr ? &chosen->at(i) : nullptr);
}

DirectReduction::Syzygies DirectReduction::take_used_syzygies() {
  Syzygies used;
  for (TermReduction& term : terms_) used.push_back(term.take_used_syzygies());
  return used;
}

std::vector<std::pair<DirectReduction::Column, Scalar>> DirectReduction::normal_form(
    const Form& form) {
  std::vector<std::pair<Column, Scalar>> entries;
  for (std::size_t i = 0; i < terms_.size(); ++i) {
    if (form[i].is_zero()) continue;
    if (bidegree_of(terms_[i].ring(), form[i]).order > order()) throw OutOfReach();
    for (const auto& [number, coefficient] : terms_[i].normal_form(form[i]))
      entries.emplace_back(Column(number, i), coefficient);
  }
  return entries;
}

Form DirectReduction::monomial(const Column& column) const {
  Form form = space_.zero();
  form[column.second] = terms_[column.second].monomial(column.first);
  return form;
}

}  // namespace telescope::direct
