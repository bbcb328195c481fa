#include <algorithm>

#include "core/relation/derivatives.hpp"

namespace telescope {
namespace {

/// The rows grow much longer than the matrix's entries, so they are multiplied piece by piece.
class PlainDerivatives : public Derivatives {
 public:
  PlainDerivatives(const ClearedConnection& connection, StretchedVariable& variable,
                   RelationWorkspace& workspace)
      : Derivatives(connection, variable, workspace),
        degree_(std::max(matrix_length(), connection.is_shift ? 1 : connection.denominator.size()) -
                1),
        // A piece fills at least two thirds of a transform.
        size_(Transform::size_for(3 * (degree_ + 1))),
        piece_(size_ - degree_) {
    evaluate_matrix(size_);
    if (connection.is_shift) return;
    BalancedVector derivative(denominator_.size());
    variable.differentiate(derivative.data(), denominator_);
    derivative_values_.resize(size_);
    transform_->evaluate(derivative_values_, derivative);
  }

  bool extend() override {
    const std::size_t length = entry(count() - 1, 0).size();
    const std::size_t pieces = (length + piece_ - 1) / piece_;
    // The padding keeps the arrays' groups out of one another's cache sets.
    const std::size_t stride = size_ + kGroup;
    const Rows values{RelationWorkspace::room(workspace_->blocks, 2 * pieces * rank() * stride),
                      stride};
    const Rows products{values[pieces * rank()], stride};
    BalancedVector moved(length);
    for (std::size_t j = 0; j < rank(); ++j) {
      const In polynomial = entry(count() - 1, j);
      if (connection_->is_shift) {
        variable_->shift(moved.data(), polynomial);
        evaluate_pieces(values, j, moved);
      } else {
        variable_->differentiate(moved.data(), polynomial);
        evaluate_pieces(values, j, polynomial);
        evaluate_pieces(products, j, moved);
      }
    }
    multiply_by_matrix(values, products, pieces, size_);
    append_pieces(products, length);
    subtract_from_diagonal(derivative_values_);

    BalancedVector leading = operators_.back().back();
    if (connection_->is_shift) variable_->shift(leading.data(), leading);
    operators_.emplace_back(count()).back() = transform_->product(leading, denominator_);
    return true;
  }

 private:
  void evaluate_pieces(Rows values, std::size_t column, In polynomial) {
    for (std::size_t start = 0; start < polynomial.size(); start += piece_) {
      transform_->evaluate({values[start / piece_ * rank() + column], size_},
                           polynomial.subspan(start, std::min(piece_, polynomial.size() - start)));
    }
  }

  /// The products of the pieces of a row of this length overlap by the matrix's degree.
  void append_pieces(Rows products, std::size_t length) {
    const Rows row = append_row(length + degree_);
    for (std::size_t start = 0; start < length; start += piece_) {
      for (std::size_t j = 0; j < rank(); ++j) {
        Balanced* product = products[start / piece_ * rank() + j];
        transform_->backward({product, size_});
        if (start > 0) field_.add_scaled(product, {product, degree_}, row[j] + start, 1);
        std::copy_n(product, std::min(piece_, length - start) + degree_, row[j] + start);
      }
    }
    trim_last_row();
  }

  std::size_t degree_;
  std::size_t size_;
  std::size_t piece_;
  BalancedVector derivative_values_;  ///< Of Q'; none for a shift.
};

}  // namespace

std::unique_ptr<Derivatives> plain_derivatives(const ClearedConnection& connection,
                                               StretchedVariable& variable,
                                               RelationWorkspace& workspace) {
  return std::make_unique<PlainDerivatives>(connection, variable, workspace);
}

}  // namespace telescope
