// What is left of the outputs without their known factors, modulo one prime after another.
#pragma once

#include "core/reconstruction/driver/steps.hpp"
#include "core/reconstruction/sparse.hpp"
#include "core/reconstruction/supports.hpp"

namespace telescope::reconstruction {

/// All outputs share their points, and the method that needs fewer points is taken.
class NumeratorImages {
 public:
  NumeratorImages(const Sampler& sampler, const Survey& survey);

  /// Those of the MonomialCode of the images.
  const std::vector<int>& degrees() const { return bounds_.degrees; }

  /// The images of the listed outputs at one more prime; `earlier` has an entry for every output.
  /// Throws Unlucky.
  std::vector<Terms> at(std::uint64_t prime, const std::vector<std::size_t>& outputs,
                        const std::vector<Images>& earlier);

 private:
  /// The same bounds, narrowed to the outputs at hand.
  DegreeBounds current_bounds() const;
  /// Whether the monomials within the bounds take no more than `budget` points. It may spend a part
  /// of them on lines that give tighter bounds.
  bool dense_within(std::size_t budget);
  /// Whether transforms for all monomials are cheap enough for polynomials of so many terms.
  bool transforms_suit(std::size_t terms) const;
  void find_symmetries();
  /// For each set of variables, the greatest total degree of an output in them.
  std::vector<int> degrees_in(const std::vector<std::vector<int>>& subsets) const;
  /// The most terms in one output, roughly; nothing if the dense way is better anyway.
  std::optional<std::size_t> estimate_terms();

  std::vector<Terms> by_grid() const;
  /// Takes for each output the monomials that can occur in it.
  std::vector<Terms> by_supports(const std::vector<const Words*>& supports) const;
  std::vector<Terms> by_symmetry_classes() const;
  /// Gives nothing once the dense way would have been cheaper.
  std::optional<std::vector<Terms>> by_throws(std::size_t terms,
                                              const std::vector<Images>& earlier);

  const Sampler& sampler_;
  const Survey& survey_;
  DegreeBounds bounds_;
  /// They serve the first image, for which all outputs are open.
  SignSymmetries symmetries_;
  std::uint64_t prime_ = 0;
  std::vector<std::size_t> outputs_;
};

}  // namespace telescope::reconstruction
