#include <fmt/core.h>

#include "core/errors.hpp"
#include "jobs/api/access.hpp"
#include "jobs/api/workers.hpp"
#include "jobs/output/documents.hpp"

namespace telescope {
namespace {

Format format_for(TextFormat format) {
  switch (format) {
    case TextFormat::kText:
      return Format::kText;
    case TextFormat::kJson:
      return Format::kJson;
    case TextFormat::kMaple:
      return Format::kMaple;
    case TextFormat::kMathematica:
      return Format::kMathematica;
    case TextFormat::kSage:
      return Format::kSage;
    case TextFormat::kLatex:
      return Format::kLatex;
  }
  throw InputError(fmt::format("there is no text format {}", static_cast<int>(format)));
}

void check_telescoper_index(std::size_t index, std::size_t size) {
  if (index < size) return;
  throw Error(Error::Kind::kBadInput,
              fmt::format("there is no telescoper {}: the result has {}, from 0", index, size));
}

std::vector<CoefficientTerm> coefficient_terms(const Polynomial& polynomial) {
  std::vector<CoefficientTerm> terms;
  terms.reserve(polynomial.terms());
  for (std::size_t term = 0; term < polynomial.terms(); ++term)
    terms.push_back({polynomial.coefficient(term).to_string(), polynomial.exponents(term)});
  return terms;
}

}  // namespace

Telescopers::Telescopers(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

std::size_t Telescopers::size() const { return data_->result.telescopers.size(); }

std::vector<std::string> Telescopers::variables() const { return data_->result.variables.names; }

std::vector<std::string> Telescopers::operators() const {
  const Variables& variables = data_->result.variables;
  std::vector<std::string> names(variables.acting());
  for (int i = 0; i < variables.acting(); ++i) names[i] = variables.operator_name(i);
  return names;
}

std::optional<int> Telescopers::rank() const { return data_->result.rank; }

bool Telescopers::is_complete() const { return data_->result.extent == Extent::kWholeIdeal; }

std::vector<std::string> Telescopers::notes() const { return data_->result.notes; }

std::vector<TelescoperTerm> Telescopers::terms(std::size_t index) const {
  check_telescoper_index(index, size());
  std::vector<TelescoperTerm> terms;
  call_engine([&] {
    for (const OperatorTerm& term : data_->result.telescopers[index])
      terms.push_back({term.monomial, coefficient_terms(term.coefficient)});
  });
  return terms;
}

std::vector<std::string> Telescopers::certificates(std::size_t index) const {
  check_telescoper_index(index, size());
  const std::vector<std::string>& all = data_->result.certificates;
  const std::size_t each = all.size() / size();
  return {all.begin() + index * each, all.begin() + (index + 1) * each};
}

std::string Telescopers::text(TextFormat format) const {
  std::string whole;
  write(format, [&whole](const std::string& piece) { whole += piece; });
  return whole;
}

void Telescopers::write(TextFormat format,
                        const std::function<void(const std::string&)>& sink) const {
  call_engine([&] {
    const Settings one_thread{.threads = 1};
    Tracker tracker = LibraryWorkers::tracker_for(one_thread);
    LibraryWorkers workers(one_thread, tracker, nullptr);
    DecimalStream stream(
        [&](std::string_view piece) { call_caller([&] { sink(std::string(piece)); }); }, workers);
    const Problem& problem = LibraryAccess::job_of(data_->integral).problem;
    write_result(data_->result, Notation(format_for(format), problem), stream);
  });
}

}  // namespace telescope
