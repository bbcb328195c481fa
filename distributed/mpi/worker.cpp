#include "distributed/mpi/worker.hpp"

#include <fmt/core.h>

#include <map>

#include "distributed/process/memory.hpp"
#include "distributed/progress/console.hpp"
#include "distributed/transport/thread_pool.hpp"

namespace telescope {
namespace {

int serve_until_dismissed(const std::shared_ptr<MpiLink>& link,
                          const std::vector<TaskKind>& kinds) {
  ThreadPool pool(kinds, [link](Outcome outcome) {
    outcome.receipt.usage = process_usage();
    link->send(0, outcome.receipt, std::make_shared<const Words>(std::move(outcome.words)));
  });
  std::map<std::uint64_t, std::shared_ptr<const SharedInput>> inputs{{0, nullptr}};
  std::optional<int> status;
  const MpiLink::Receiver obey = [&](int /*rank*/, Message message, Words words) {
    if (const auto* share = std::get_if<Share>(&message)) {
      inputs[share->number] = std::make_shared<SharedInput>(share->identity, std::move(words));
    } else if (const auto* release = std::get_if<Release>(&message)) {
      inputs.erase(release->number);
    } else if (const auto* assign = std::get_if<Assign>(&message)) {
      pool.submit(assign->ticket, {assign->kind, inputs.at(assign->shared), std::move(words)},
                  assign->threads);
    } else if (std::holds_alternative<RollCall>(message)) {
      link->send(0, message);
    } else {
      status = std::get<Dismiss>(message).status;
    }
  };
  while (!status || !link->all_sent()) link->poll(obey);
  return *status;
}

}  // namespace

int serve_tasks(const std::shared_ptr<MpiLink>& link, const std::vector<TaskKind>& kinds) {
  try {
    const int status = serve_until_dismissed(link, kinds);
    link->finalize();
    return status;
  } catch (const std::exception& error) {
    say(fmt::format("rank {} on {}: {}", link->rank(), host_name(), failure_text(error)));
    link->abort(EXIT_FAILURE);
  }
}

}  // namespace telescope
