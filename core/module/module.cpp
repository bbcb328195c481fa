#include "core/module/module.hpp"

namespace telescope {

FractionVector apply_operator(const Module& module, int variable, const FractionVector& element) {
  const Variables& variables = module.variables;
  FractionVector image;
  for (const Fraction& entry : element) image.push_back(variables.sigma(variable, entry));
  image = image * module.action[variable];
  for (std::size_t i = 0; i < image.size(); ++i)
    image[i] = image[i] + variables.delta(variable, element[i]);
  return image;
}

MonomialImages<FractionVector> integrand_images(const Module& module, int first) {
  return {module.integrand, [&module, first](int k, const FractionVector& element) {
            return apply_operator(module, first + k, element);
          }};
}

std::string element_text(const Module& module, const FractionVector& element) {
  std::string text;
  for (std::size_t i = 0; i < element.size(); ++i) {
    if (element[i].is_zero()) continue;
    const std::string& function = module.basis[i];
    std::string term = element[i].to_string(module.variables.symbols());
    if (function != "1") {
      if (element[i].denominator().is_one() && element[i].numerator().terms() > 1)
        term = '(' + std::move(term) + ')';
      if (term == "1" || term == "-1") {
        term.pop_back();
      } else {
        term += '*';
      }
      term += function;
    }
    // A certificate can have gigabytes, so the text is not copied.
    if (text.empty()) {
      text = std::move(term);
    } else {
      const bool is_negative = term.front() == '-';
      text.append(is_negative ? " - " : " + ").append(term, is_negative ? 1 : 0);
    }
  }
  if (text.empty()) text = "0";
  return text;
}

}  // namespace telescope
