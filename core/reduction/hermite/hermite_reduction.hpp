// The method `hermite`: reduction modulo the adjoint of a cyclic vector's operator.
// See A. Bostan, F. Chyzak, P. Lairez, B. Salvy, Generalized Hermite reduction, creative
// telescoping and definite integration of D-finite functions (2018), Proposition 4.2.
//
// With gamma cyclic and L its minimal operator, an element B(gamma) equals B*(1) gamma up to a
// derivative, and R gamma is a derivative exactly when R lies in the image of L*.
#pragma once

#include <deque>

#include "core/reduction/hermite/canonical_form.hpp"
#include "core/reduction/hermite/cyclic_vector.hpp"
#include "core/reduction/hermite/summand.hpp"
#include "core/reduction/reduction.hpp"

namespace telescope {

class HermiteReduction : public Reduction {
 public:
  explicit HermiteReduction(const System& system);

  ScalarVector coordinates(const Element& element) override;
  Element primitive(const Element& derivative) override;

 private:
  /// The reduction of one direct summand. Its members refer to one another, so it never moves.
  struct Part {
    explicit Part(hermite::Summand given);
    Part(const Part&) = delete;
    Part& operator=(const Part&) = delete;

    Element primitive(const Element& derivative);

    hermite::Summand summand;
    hermite::CyclicVector gamma;
    const hermite::Theta& theta;
    hermite::CanonicalForm form;
  };

  const System& system_;
  std::deque<Part> parts_;
};

}  // namespace telescope
