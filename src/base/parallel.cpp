#include "base/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <optional>
#include <utility>
#include <vector>

namespace autoprep {
namespace {

// Holds the current exception back until its turn in the stream.
SerialTask deferred_failure() {
  return [error = std::current_exception()] { std::rethrow_exception(error); };
}

thread_local bool is_alone = false;

std::size_t wanted_threads = 0;
std::atomic<bool> is_limit_pending = false;

// TBB is told only when it is first needed, as starting it shows in the time of a tiny project.
std::size_t thread_count() {
  if (is_alone || wanted_threads == 1) return 1;
  static std::optional<tbb::global_control> control;
  if (is_limit_pending.exchange(false)) {
    control.reset();
    if (wanted_threads > 0) control.emplace(tbb::global_control::max_allowed_parallelism, wanted_threads);
  }
  return tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
}

}  // namespace

void set_threads(std::size_t threads) {
  wanted_threads = threads;
  is_limit_pending = true;
}

WorkingAlone::WorkingAlone(bool is_wanted) : was_alone_(std::exchange(is_alone, is_alone || is_wanted)) {}
WorkingAlone::~WorkingAlone() { is_alone = was_alone_; }

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
  if (count < 2 || thread_count() == 1) {
    for (std::size_t i = 0; i < count; ++i) body(i);
    return;
  }
  std::vector<std::exception_ptr> errors(count);
  // Isolated, so that a waiting thread doesn't start another project's work on top of this one's.
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t i) {
      try {
        body(i);
      } catch (...) {
        errors[i] = std::current_exception();
      }
    });
  });
  for (const auto& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

void ordered_pipeline(const std::function<ParallelTask()>& next) {
  if (thread_count() == 1) {
    while (const ParallelTask work = next()) work()();
    return;
  }
  bool failed = false;
  const auto take = [&](tbb::flow_control& flow) -> ParallelTask {
    try {
      ParallelTask work = failed ? ParallelTask() : next();
      if (!work) flow.stop();
      return work;
    } catch (...) {
      failed = true;
      return [failure = deferred_failure()] { return failure; };
    }
  };
  const auto run = [](const ParallelTask& work) -> SerialTask {
    try {
      return work();
    } catch (...) {
      return deferred_failure();
    }
  };
  const auto finish = [](const SerialTask& done) { done(); };
  // Not isolated: a thread that has read a project's short tables must be free to help with the long one.
  tbb::parallel_pipeline(4 * thread_count(),
                         tbb::make_filter<void, ParallelTask>(tbb::filter_mode::serial_in_order, take) &
                             tbb::make_filter<ParallelTask, SerialTask>(tbb::filter_mode::parallel, run) &
                             tbb::make_filter<SerialTask, void>(tbb::filter_mode::serial_in_order, finish));
}

}  // namespace autoprep
