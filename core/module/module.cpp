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

std::string element_text(const Module& module, const FractionVector& element) {
  std::string text;
  for (std::size_t i = 0; i < element.size(); ++i) {
    if (element[i].is_zero()) continue;
    const std::string& function = module.basis[i];
    std::string term = element[i].to_string(module.variables.names);
    if (function != "1") {
      if (element[i].denominator().is_one() && element[i].numerator().terms() > 1)
        term = '(' + term + ')';
      term = term == "1" ? function : term == "-1" ? '-' + function : term + '*' + function;
    }
    text += text.empty() ? term : term.front() == '-' ? " - " + term.substr(1) : " + " + term;
  }
  return text.empty() ? "0" : text;
}

}  // namespace telescope
