// Images for more workers than there are primes: the work at one prime as several tasks.
//
// First each of some tasks solves at one block of the points, and sends the values of each group of
// derivatives' coefficients to one owner. There a task interpolates them, and sends the residues on
// to the owners of the coefficients.
#pragma once

#include "core/relation/driver/image_table.hpp"
#include "core/relation/driver/relation_tasks.hpp"

namespace telescope {

/// An image whose residues are in a row of the table.
struct TabledImage {
  std::uint64_t prime = 0;
  std::uint64_t row = 0;
  std::vector<Residue> combinations;
};

/// Into how many blocks of points to split each of so many primes; 1 if that does not pay.
std::size_t blocks_of_points(const RelationShape& shape, std::size_t primes, std::size_t threads);

/// The images at the primes, which differ from `request` only in that. A prime is left out if its
/// points are unlucky or it does not fit the request's hint; the whole task then tells more.
std::vector<TabledImage> split_images(const std::shared_ptr<const SharedInput>& connection,
                                      RelationRequest request, const Words& primes,
                                      std::size_t blocks, ImageTable& table, Executor& executor);

std::vector<TaskKind> split_image_kinds();

}  // namespace telescope
