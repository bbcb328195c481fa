#include "jobs/output/held/held_text.hpp"

#include <algorithm>

#include "core/modular/lifting.hpp"
#include "distributed/process/machine.hpp"
#include "distributed/store/shared_file.hpp"

namespace telescope {
namespace {

/// Coefficient k has the stand-in 2^256 + k, with its own sign. A polynomial without an integer of
/// that size comes to the master as it is. So the writers treat the two alike: they factor only
/// polynomials with smaller integers, and else ask only for signs, units and DecimalStream::bits.
constexpr std::size_t kStandInBits = 256;

Polynomial with_stand_ins(const HeldRelation& relation, std::size_t i, Executor& executor) {
  const CoefficientRange range = relation.residues().range_of(i);
  const auto outlines = std::span(relation.outlines()).subspan(range.first, range.count);
  if (outlines.empty()) return Polynomial(1);
  if (std::ranges::max(outlines, {}, &HeldRelation::Outline::bits).bits <= kStandInBits)
    return relation.coefficient(i, executor);
  std::array<ulong, kStandInBits / 64 + 1> limbs{};
  limbs.back() = 1;
  std::vector<Integer> integers(range.count);
  for (std::size_t k = 0; k < range.count; ++k) {
    limbs.front() = range.first + k;
    if (outlines[k].bits <= 1) {
      integers[k] = outlines[k].bits;
    } else {
      fmpz_set_ui_array(integers[k].raw(), limbs.data(), limbs.size());
    }
    if (outlines[k].is_negative) fmpz_neg(integers[k].raw(), integers[k].raw());
  }
  return dense_polynomial(1, std::move(integers));
}

/// Puts the digits of some of a piece's integers into the gaps of a text.
struct HeldTextRequest {
  static constexpr std::string_view kKind = "result-text";

  FilePart part;
  Words seal;
  Words text;  ///< Eight bytes to a word.
  std::size_t length = 0;
  Words offsets;
  Words integers;  ///< Their numbers within the piece.

  static auto fields(auto& self) {
    return std::tie(self.part, self.seal, self.text, self.length, self.offsets, self.integers);
  }

  Verbatim perform(const SharedInput* /*shared*/, Taken piece) const {
    const std::vector<DecimalWords> held = HeldRelation::integers_in(piece, {seal[0], seal[1]});
    std::size_t room = length + 8;
    for (const std::size_t k : integers) room += kDigitsPerDecimalWord * held.at(k).size();
    thread_local std::string bytes;
    if (bytes.size() < room) bytes.resize(room);
    const char* const around = reinterpret_cast<const char*>(text.data());
    char* end = bytes.data();
    std::size_t passed = 0;
    for (std::size_t gap = 0; gap < offsets.size(); passed = offsets[gap++]) {
      end = std::copy(around + passed, around + offsets[gap], end);
      end = spell_decimal_words(held[integers[gap]], end);
    }
    end = std::copy(around + passed, around + length, end);
    return part.place({bytes.data(), end});
  }
};

}  // namespace

class HeldText::GapStream : public DecimalStream {
 public:
  GapStream(HeldText& held, Executor& executor)
      : DecimalStream([&held](std::string_view text) { held.text_ += text; }, executor),
        held_(held) {}

  void magnitude(const fmpz* value) override {
    if (fmpz_bits(value) <= kStandInBits) return DecimalStream::magnitude(value);
    flush();
    held_.gaps_.push_back({held_.text_.size(), coefficient_of(value)});
  }
  std::size_t bits(const fmpz* value) const override {
    const std::size_t own = fmpz_bits(value);
    return own <= kStandInBits ? own : held_.relation_.outlines()[coefficient_of(value)].bits;
  }

 private:
  static std::size_t coefficient_of(const fmpz* stand_in) {
    if (fmpz_bits(stand_in) != kStandInBits + 1)
      throw std::logic_error("a large integer is printed beside the stand-ins");
    return mpz_getlimbn(COEFF_TO_PTR(*stand_in), 0);
  }

  HeldText& held_;
};

HeldText::HeldText(Result rest, const HeldRelation& relation, const Notation& notation,
                   Executor& executor)
    : relation_(relation) {
  Operator& telescoper = rest.telescopers.emplace_back();
  for (std::size_t i = relation.residues().lengths.size(); i-- > 0;)
    if (Polynomial coefficient = with_stand_ins(relation, i, executor); !coefficient.is_zero())
      telescoper.push_back({{static_cast<int>(i)}, std::move(coefficient)});
  GapStream stream(*this, executor);
  write_result(rest, notation, stream);
}

std::vector<HeldText::Passage> HeldText::passages() const {
  const std::vector<HeldRelation::Piece>& pieces = relation_.pieces();
  std::vector<Passage> passages;
  for (std::size_t gap = 0; gap < gaps_.size(); ++gap) {
    const auto after = std::ranges::upper_bound(
        pieces, gaps_[gap].coefficient, {}, [](const auto& piece) { return piece.range.first; });
    const std::size_t piece = after - pieces.begin() - 1;
    if (passages.empty() || passages.back().piece != piece) passages.push_back({piece, gap, gap});
    ++passages.back().end_gap;
  }
  return passages;
}

std::string_view HeldText::text_of(const Passage& passage) const {
  const std::size_t start = passage.first_gap == 0 ? 0 : gaps_[passage.first_gap - 1].offset;
  const std::size_t end =
      passage.end_gap == gaps_.size() ? text_.size() : gaps_[passage.end_gap - 1].offset;
  return std::string_view(text_).substr(start, end - start);
}

void HeldText::write(Destination& destination, Executor& executor,
                     const std::function<void()>& confirm) const {
  if (gaps_.empty()) {
    confirm();
    return destination.write(text_);
  }
  const ImageTable& table = relation_.residues().table;
  const std::vector<Passage> all = passages();
  FileTasks file{.stage = "output"};
  std::uint64_t size = 0;
  for (const Passage& passage : all) {
    FilePart& part = file.parts.emplace_back(FilePart{"", "", size, text_of(passage).size()});
    for (std::size_t gap = passage.first_gap; gap < passage.end_gap; ++gap)
      part.size += relation_.outlines()[gaps_[gap].coefficient].digits;
    size += part.size;
    file.owners.push_back(table.owner_of(relation_.pieces()[passage.piece].range.first));
  }
  const std::string path = destination.reserve(size, table.depot()->owners.back().rank != 0);
  const std::string host = host_name();
  for (FilePart& part : file.parts) std::tie(part.path, part.host) = std::tie(path, host);
  file.task = [&](std::size_t i) {
    const HeldRelation::Piece& piece = relation_.pieces()[all[i].piece];
    const std::string_view text = text_of(all[i]);
    HeldTextRequest request{
        file.parts[i], {piece.seal[0], piece.seal[1]}, Words(text.size() / 8 + 1), text.size()};
    std::ranges::copy(text, reinterpret_cast<char*>(request.text.data()));
    for (std::size_t gap = all[i].first_gap; gap < all[i].end_gap; ++gap) {
      request.offsets.push_back(gaps_[gap].offset - (text.data() - text_.data()));
      request.integers.push_back(gaps_[gap].coefficient - piece.range.first);
    }
    Task task = task_of(std::move(request));
    relation_.take(task, all[i].piece);
    return task;
  };
  file.write = [&](const FilePart& part, std::string_view bytes) {
    path.empty() ? destination.write(bytes) : destination.write_at(part.offset, bytes);
  };
  if (path.empty()) confirm();
  fill_file(file, executor);
  if (!path.empty()) confirm();
}

TaskKind held_text_kind() { return kind_of_request<HeldTextRequest>(); }

}  // namespace telescope
