#include "distributed/store/held_result.hpp"

#include <fcntl.h>

#include <algorithm>

#include "distributed/process/machine.hpp"
#include "distributed/store/raw_file.hpp"
#include "distributed/store/shared_file.hpp"

namespace telescope {
namespace {

/// Rebuilds a piece in binary, and writes its limbs from the last integer to the first.
struct HeldLimbsRequest {
  static constexpr std::string_view kKind = "result-limbs";

  FilePart part;
  std::uint64_t witness = 0;
  std::vector<Residue> expected;

  static auto fields(auto& self) { return std::tie(self.part, self.witness, self.expected); }

  Verbatim perform(const SharedInput* input, Taken residues) const {
    Words integers;
    RelationResidues::crt_of(*input).rebuild(residues, integers);
    Words limbs(part.size / 8);
    auto end = limbs.end();
    WordReader reader(integers);
    for (const Residue residue : expected) {
      const std::uint64_t head = reader.take(1).front();
      const auto own = reader.take(head / 2);
      const Residue found = own.empty() ? 0
                                        : mpn_mod_1(reinterpret_cast<const mp_limb_t*>(own.data()),
                                                    own.size(), witness);
      if ((head % 2 == 1 ? (witness - found) % witness : found) != residue ||
          std::ssize(own) > end - limbs.begin())
        throw Inconsistent("an integer of the relation was rebuilt wrong");
      end = std::copy_backward(own.begin(), own.end(), end);
    }
    return part.place({reinterpret_cast<const char*>(std::to_address(end)),
                       8 * static_cast<std::size_t>(limbs.end() - end)});
  }
};

std::size_t limb_count(const HeldRelation::Outline& outline) { return (outline.bits + 63) / 64; }

void replace_dataset(Datasets& datasets, const std::string& name, Dataset dataset) {
  std::ranges::find(datasets, name, &Datasets::value_type::first)->second = std::move(dataset);
}

}  // namespace

void put_held_operator(Datasets& datasets, const HeldRelation& relation) {
  constexpr std::size_t kTermColumns = 3;
  Words monomials;
  Words lengths;
  Words terms;
  std::size_t limbs = 0;
  for (std::size_t i = relation.residues().lengths.size(); i-- > 0;) {
    const CoefficientRange range = relation.residues().range_of(i);
    const std::size_t before = terms.size();
    for (std::size_t exponent = range.count; exponent-- > 0;) {
      const HeldRelation::Outline& outline = relation.outlines()[range.first + exponent];
      if (outline.bits == 0) continue;
      terms.insert(terms.end(), {outline.is_negative, limb_count(outline), exponent});
      limbs += limb_count(outline);
    }
    if (terms.size() == before) continue;
    monomials.push_back(i);
    lengths.push_back((terms.size() - before) / kTermColumns);
  }
  replace_dataset(datasets, "telescopers", NumberDataset{{monomials.size()}});
  replace_dataset(datasets, "monomials", NumberDataset{std::move(monomials), 1});
  replace_dataset(datasets, "polynomials", NumberDataset{std::move(lengths)});
  replace_dataset(datasets, "terms", NumberDataset{std::move(terms), kTermColumns});
  replace_dataset(datasets, "limbs", ReservedDataset{limbs});
}

void write_held_limbs(const std::string& path, const HeldRelation& relation, Executor& executor) {
  const RelationResidues& residues = relation.residues();
  const std::vector<HeldRelation::Piece>& pieces = relation.pieces();
  std::vector<FilePart> parts(pieces.size(), {path, host_name()});
  std::uint64_t offset = Hdf5Reader(path).offset("limbs");
  for (std::size_t i = pieces.size(); i-- > 0; offset += parts[i].size) {
    parts[i].offset = offset;
    for (std::size_t k = pieces[i].range.first; k < pieces[i].range.end(); ++k)
      parts[i].size += 8 * limb_count(relation.outlines()[k]);
  }
  const RawFile file(path, O_WRONLY);
  const auto input = residues.lift_input(Radix::kBinary);
  const auto make = [&](std::size_t i) {
    const CoefficientRange range = pieces[i].range;
    const auto expected = residues.expected.begin() + range.first;
    Task task = task_of(
        HeldLimbsRequest{parts[i], residues.witness, {expected, expected + range.count}}, input);
    residues.table.take(task, residues.rows, range);
    return task;
  };
  const auto write = [&](const FilePart& part, std::string_view bytes) {
    file.write(part.offset, bytes.data(), bytes.size());
  };
  std::vector<std::size_t> owners;
  owners.reserve(pieces.size());
  for (const HeldRelation::Piece& piece : pieces)
    owners.push_back(residues.table.owner_of(piece.range.first));
  fill_file({"store", parts, std::move(owners), make, write}, executor);
}

TaskKind held_limbs_kind() { return kind_of_request<HeldLimbsRequest>(); }

}  // namespace telescope
