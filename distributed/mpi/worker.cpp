#include "distributed/mpi/worker.hpp"

#include <fmt/core.h>

#include <map>

#include "distributed/mpi/depots.hpp"
#include "distributed/process/memory.hpp"
#include "distributed/progress/console.hpp"
#include "distributed/store/rank_archive.hpp"
#include "distributed/transport/thread_pool.hpp"

namespace telescope {
namespace {

constexpr double kSecondsBetweenSigns = 0.5;

/// What the tasks of a rank use. One that nobody needs any more may outlast the worker.
struct WorkerTools {
  std::shared_ptr<MpiLink> link;
  std::vector<TaskKind> kinds;
  RankDepots depots{*link};
  RankArchive archive;

  Outcome perform(Ticket ticket, const Task& task, const Keeping& keeping,
                  const std::atomic<bool>& cancelled) {
    Outcome outcome = perform_task(kinds, ticket, task, &cancelled);
    Receipt& receipt = outcome.receipt;
    if (!keeping.directory.empty() && receipt.failure == Failure::kNone)
      receipt.is_stored = archive.add(keeping, task.key(), outcome.words, receipt.seconds);
    if (keeping.directory.empty() || receipt.is_stored) keep_returned(task.route, outcome.words);
    return outcome;
  }
};

class Worker {
 public:
  Worker(const std::shared_ptr<MpiLink>& link, const std::vector<TaskKind>& kinds)
      : tools_(new WorkerTools{link, kinds}), pool_([link](Outcome outcome) {
          outcome.receipt.usage = process_usage();
          link->send(0, outcome.receipt, std::make_shared<const Words>(std::move(outcome.words)));
        }) {}

  int serve_until_dismissed() {
    MpiLink& link = *tools_->link;
    const MpiLink::Receiver receiver = [this](int /*rank*/, const Message& message, Words words) {
      obey(message, std::move(words));
    };
    for (double next_sign = 0; !status_ || !link.all_sent(); link.poll(receiver)) {
      // No rank may end while a parcel is on its way to it.
      if (is_called_ && link.all_sent()) {
        is_called_ = false;
        link.send(0, RollCall{});
      }
      if (steady_seconds() < next_sign) continue;
      link.send(0, Alive{});
      next_sign = steady_seconds() + kSecondsBetweenSigns;
    }
    return *status_;
  }

 private:
  void obey(const Message& message, Words words) {
    if (const auto* share = std::get_if<Share>(&message)) {
      inputs_[share->number] = std::make_shared<SharedInput>(share->identity, std::move(words));
    } else if (const auto* release = std::get_if<Release>(&message)) {
      inputs_.erase(release->number);
    } else if (const auto* assign = std::get_if<Assign>(&message)) {
      start(*assign, std::move(words));
    } else if (const auto* cancel = std::get_if<Cancel>(&message)) {
      pool_.cancel(cancel->ticket);
    } else if (const auto* label = std::get_if<Deliver>(&message)) {
      tools_->depots.receive(*label, std::move(words));
    } else if (const auto* close = std::get_if<CloseDepot>(&message)) {
      tools_->depots.close(close->depot);
    } else if (std::holds_alternative<RollCall>(message)) {
      tools_->depots.stop_sending();
      tools_->archive.flush();
      is_called_ = true;
    } else {
      status_ = std::get<Dismiss>(message).status;
    }
  }

  void start(const Assign& assign, Words arguments) {
    Task task{assign.kind, inputs_.at(assign.shared), std::move(arguments)};
    Routing routing;
    if (!assign.routing.empty()) {
      routing = from_words<Routing>(assign.routing);
      task.depot = std::make_shared<const Depot>(
          tools_->depots.view(routing.depot, std::move(routing.owners)));
      task.route = std::move(routing.route);
    }
    pool_.submit(
        assign.ticket,
        [tools = tools_, ticket = assign.ticket, task = std::move(task),
         keeping = std::move(routing.keeping)](const std::atomic<bool>& cancelled) {
          return tools->perform(ticket, task, keeping, cancelled);
        },
        assign.threads);
  }

  const std::shared_ptr<WorkerTools> tools_;
  ThreadPool pool_;
  std::map<std::uint64_t, std::shared_ptr<const SharedInput>> inputs_{{0, nullptr}};
  bool is_called_ = false;
  std::optional<int> status_;
};

}  // namespace

int serve_tasks(const std::shared_ptr<MpiLink>& link, const std::vector<TaskKind>& kinds) {
  try {
    const int status = Worker(link, kinds).serve_until_dismissed();
    link->finalize();
    return status;
  } catch (const std::exception& error) {
    say(fmt::format("rank {} on {}: {}", link->rank(), host_name(), failure_text(error)));
    link->abort(EXIT_FAILURE);
  }
}

}  // namespace telescope
