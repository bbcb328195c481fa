#include "distributed/store/layout.hpp"

#include <algorithm>
#include <climits>

#include "core/errors.hpp"

namespace telescope {
namespace {

/// The columns of `terms` that come before the exponents: the sign, and the number of limbs.
constexpr std::size_t kTermHeadColumns = 2;

void require_stored_layout(bool condition) {
  if (!condition) throw std::runtime_error("a file of the store does not have the known layout");
}

/// They are small enough that their sum is an int.
Exponents stored_exponents(std::span<const std::uint64_t> words) {
  std::uint64_t room = INT_MAX;
  for (const std::uint64_t word : words) {
    require_stored_layout(word <= room);
    room -= word;
  }
  return {words.begin(), words.end()};
}

void add_polynomials(Datasets& datasets, int variables,
                     const std::vector<const Polynomial*>& list) {
  Words lengths;
  Words terms;
  Words limbs;
  std::size_t limb_count = 0;
  for (const Polynomial* polynomial : list)
    for (std::size_t term = 0; term < polynomial->terms(); ++term)
      limb_count += fmpz_size(polynomial->raw()->coeffs + term);
  limbs.reserve(limb_count);
  for (const Polynomial* polynomial : list) {
    lengths.push_back(polynomial->terms());
    for (std::size_t term = 0; term < polynomial->terms(); ++term) {
      const fmpz* value = polynomial->raw()->coeffs + term;
      terms.insert(terms.end(),
                   {fmpz_sgn(value) < 0, static_cast<std::uint64_t>(fmpz_size(value))});
      for (const int exponent : polynomial->exponents(term)) terms.push_back(exponent);
      if (COEFF_IS_MPZ(*value)) {
        const mp_limb_t* first = mpz_limbs_read(COEFF_TO_PTR(*value));
        limbs.insert(limbs.end(), first, first + fmpz_size(value));
      } else {
        limbs.push_back(std::abs(*value));
      }
    }
  }
  datasets.emplace_back("polynomials", NumberDataset{std::move(lengths)});
  datasets.emplace_back("terms", NumberDataset{std::move(terms), kTermHeadColumns + variables});
  datasets.emplace_back("limbs", NumberDataset{std::move(limbs)});
}

std::vector<Polynomial> read_polynomials(const Hdf5Reader& file, int variables) {
  const Words term_words = file.numbers("terms");
  const Words limb_words = file.numbers("limbs");
  WordReader terms(term_words);
  WordReader limbs(limb_words);
  std::vector<Polynomial> list;
  for (const std::uint64_t length : file.numbers("polynomials")) {
    require_stored_layout(length <= term_words.size());
    std::vector<std::pair<Integer, Exponents>> entries(length);
    for (auto& [coefficient, exponents] : entries) {
      const auto row = terms.take(kTermHeadColumns + variables);
      const auto digits = limbs.take(row[1]);
      require_stored_layout(!digits.empty());
      fmpz_set_ui_array(coefficient.raw(), digits.data(), digits.size());
      if (row[0] != 0) fmpz_neg(coefficient.raw(), coefficient.raw());
      exponents = stored_exponents(row.subspan(kTermHeadColumns));
    }
    list.push_back(Polynomial::from_terms(variables, std::move(entries)));
  }
  return list;
}

/// A result without the dataset shows by one note that it is that of a multiple integral.
void read_holds_for(const Hdf5Reader& file, Result& result) {
  constexpr std::string_view kNoteOfRounds =
      "With several variables of integration the telescopers are valid, but need not have the "
      "least order.";
  if (const Words number = file.numbers("holds_for"); !number.empty()) {
    require_stored_layout(number[0] <= static_cast<std::uint64_t>(HoldsFor::kFunction));
    result.holds_for = static_cast<HoldsFor>(number[0]);
  } else if (std::erase(result.notes, kNoteOfRounds) > 0) {
    restrict_to_residues(result);
  }
}

}  // namespace

Digest read_digest(const Hdf5Reader& file, const std::string& name) {
  const Words words = file.numbers(name);
  require_stored_layout(words.size() == 2);
  return {words[0], words[1]};
}

void add_digest(Datasets& datasets, const std::string& name, const Digest& digest) {
  datasets.emplace_back(name, NumberDataset{{digest[0], digest[1]}});
}

Datasets job_datasets(const JobRecord& job) {
  return {{"name", job.name}, {"text", job.text}, {"options", job.options}};
}

JobRecord read_job(const Hdf5Reader& file) {
  return {file.text("name"), file.text("text"), file.strings("options")};
}

void add_variables(Datasets& datasets, const Variables& variables) {
  datasets.emplace_back("variables", variables.names);
  datasets.emplace_back(
      "roles",
      NumberDataset{to_words(variables.integrals, variables.parameters(OperatorKind::kDerivation),
                             variables.parameters(OperatorKind::kShift))});
  if (variables.has_plain_kinds()) return;
  Words kinds;
  kinds.reserve(variables.kinds.size());
  for (const OperatorKind kind : variables.kinds) kinds.push_back(static_cast<std::uint64_t>(kind));
  datasets.emplace_back("kinds", NumberDataset{std::move(kinds)});
}

Variables read_variables(const Hdf5Reader& file) {
  const Words roles = file.numbers("roles");
  require_stored_layout(roles.size() == 3 && std::ranges::max(roles) <= Polynomial::kMostVariables);
  std::vector<std::string> names = file.strings("variables");
  require_stored_layout(roles[0] + roles[1] + roles[2] <= names.size() &&
                        names.size() <= Polynomial::kMostVariables);
  Variables variables(std::move(names), roles[0], roles[1], roles[2]);
  if (const Words kinds = file.numbers("kinds"); !kinds.empty()) variables.set_kinds(kinds);
  return variables;
}

Datasets connection_datasets(const Module& connection) {
  std::vector<const Polynomial*> list;
  const auto add_row = [&list](const FractionVector& row) {
    for (const Fraction& entry : row)
      list.insert(list.end(), {&entry.numerator(), &entry.denominator()});
  };
  for (const FractionMatrix& matrix : connection.action) std::ranges::for_each(matrix, add_row);
  add_row(connection.integrand);
  Datasets datasets{{"frame", connection.basis}};
  add_variables(datasets, connection.variables);
  datasets.emplace_back("size", NumberDataset{to_words(connection.rank())});
  add_polynomials(datasets, connection.variables.count(), list);
  return datasets;
}

Module read_connection(const Hdf5Reader& file) {
  Module connection{read_variables(file), file.strings("frame")};
  std::vector<Polynomial> list = read_polynomials(file, connection.variables.count());
  const auto size = from_words<std::size_t>(file.numbers("size"));
  require_stored_layout(size <= list.size() &&
                        list.size() == 2 * size * (connection.variables.acting() * size + 1));
  auto next = list.begin();
  const auto read_row = [&] {
    FractionVector row;
    for (; row.size() < size; next += 2) {
      require_stored_layout(!next[1].is_zero());
      row.push_back(Fraction::from_coprime(std::move(next[0]), std::move(next[1])));
    }
    return row;
  };
  connection.action.assign(connection.variables.acting(), FractionMatrix(size));
  for (FractionMatrix& matrix : connection.action) std::ranges::generate(matrix, read_row);
  connection.integrand = read_row();
  return connection;
}

Datasets result_datasets(const Result& result) {
  Words monomials;
  std::vector<const Polynomial*> list;
  const auto add_operator = [&](const Operator& left) {
    for (const OperatorTerm& term : left) {
      monomials.append_range(term.monomial);
      list.push_back(&term.coefficient);
    }
    return left.size();
  };
  Words lengths;
  for (const Operator& telescoper : result.telescopers) lengths.push_back(add_operator(telescoper));
  Words left_lengths;
  std::vector<std::string> right_sides;
  for (const Inhomogeneous& equation : result.inhomogeneous) {
    left_lengths.push_back(add_operator(equation.left));
    right_sides.push_back(equation.right_side);
  }
  Datasets datasets;
  add_variables(datasets, result.variables);
  const std::size_t operators = result.variables.acting();
  datasets.emplace_back("telescopers", NumberDataset{std::move(lengths)});
  datasets.emplace_back("monomials", NumberDataset{std::move(monomials), operators});
  add_polynomials(datasets, result.variables.count(), list);
  datasets.emplace_back("extent", NumberDataset{to_words(result.extent)});
  datasets.emplace_back("holds_for", NumberDataset{to_words(result.holds_for)});
  if (result.rank) datasets.emplace_back("rank", NumberDataset{to_words(*result.rank)});
  if (!result.notes.empty()) datasets.emplace_back("notes", result.notes);
  if (!result.certificates.empty()) datasets.emplace_back("certificates", result.certificates);
  if (!result.conditions.empty()) datasets.emplace_back("conditions", result.conditions);
  if (!right_sides.empty()) {
    datasets.emplace_back("inhomogeneous", NumberDataset{std::move(left_lengths)});
    datasets.emplace_back("right_sides", std::move(right_sides));
  }
  return datasets;
}

Result read_result(const Hdf5Reader& file) {
  Result result{read_variables(file)};
  std::vector<Polynomial> list = read_polynomials(file, result.variables.count());
  const Words monomial_words = file.numbers("monomials");
  WordReader monomials(monomial_words);
  auto next = list.begin();
  const auto read_operator = [&](std::uint64_t length) {
    require_stored_layout(length > 0 && length <= static_cast<std::size_t>(list.end() - next));
    Operator telescoper;
    while (telescoper.size() < length) {
      require_stored_layout(!next->is_zero());
      telescoper.push_back(
          {stored_exponents(monomials.take(result.variables.acting())), std::move(*next++)});
    }
    return telescoper;
  };
  for (const std::uint64_t length : file.numbers("telescopers"))
    result.telescopers.push_back(read_operator(length));
  const Words left_lengths = file.numbers("inhomogeneous");
  const std::vector<std::string> right_sides = file.strings("right_sides");
  require_stored_layout(left_lengths.size() == right_sides.size());
  for (std::size_t i = 0; i < right_sides.size(); ++i)
    result.inhomogeneous.push_back({read_operator(left_lengths[i]), right_sides[i]});
  result.conditions = file.strings("conditions");
  const auto extent = from_words<std::uint64_t>(file.numbers("extent"));
  require_stored_layout(extent <= static_cast<std::uint64_t>(Extent::kNotDFinite));
  result.extent = static_cast<Extent>(extent);
  if (const Words rank = file.numbers("rank"); !rank.empty()) result.rank = from_words<int>(rank);
  result.notes = file.strings("notes");
  read_holds_for(file, result);
  result.certificates = file.strings("certificates");
  require_stored_layout(
      result.certificates.empty() ||
      (!result.telescopers.empty() && result.certificates.size() % result.telescopers.size() == 0));
  return result;
}

}  // namespace telescope
