#include "distributed/mpi/depots.hpp"

namespace telescope {

Depot RankDepots::view(std::uint64_t number, std::vector<Depot::Owner> owners) {
  return {std::move(owners), number, link_.rank(), shelf(number),
          [this, number](int rank, Parcel parcel) { send(rank, number, std::move(parcel)); }};
}

std::shared_ptr<Shelf> RankDepots::shelf(std::uint64_t number) {
  const std::lock_guard lock(mutex_);
  if (closed_.contains(number)) return std::make_shared<Shelf>();
  std::shared_ptr<Shelf>& shelf = shelves_[number];
  if (!shelf) shelf = std::make_shared<Shelf>();
  return shelf;
}

void RankDepots::receive(const Deliver& label, Words words) {
  shelf(label.depot)->put({label.row, label.position, std::move(words)});
}

void RankDepots::close(std::uint64_t number) {
  const std::lock_guard lock(mutex_);
  closed_.insert(number);
  shelves_.erase(number);
}

void RankDepots::stop_sending() {
  const std::lock_guard lock(mutex_);
  stopped_ = true;
}

void RankDepots::send(int rank, std::uint64_t number, Parcel parcel) {
  *unsent_bytes_ += 8 * parcel.words.size();
  const std::shared_ptr<const Words> words(new Words(std::move(parcel.words)),
                                           [unsent = unsent_bytes_](const Words* sent) {
                                             *unsent -= 8 * sent->size();
                                             delete sent;
                                           });
  const std::lock_guard lock(mutex_);
  if (!stopped_) link_.send(rank, Deliver{number, parcel.row, parcel.position}, words);
}

}  // namespace telescope
