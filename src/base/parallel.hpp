#pragma once

#include <cstddef>
#include <functional>

// All parallel work goes through here. Calls may nest, and share one pool.
namespace autoprep {

// 0 means one thread for each core.
void set_threads(std::size_t threads);

// While a wanted one lives, its thread does all its own work. Starting other threads takes longer than a tiny project.
class WorkingAlone {
 public:
  explicit WorkingAlone(bool is_wanted);
  ~WorkingAlone();
  WorkingAlone(const WorkingAlone&) = delete;
  WorkingAlone& operator=(const WorkingAlone&) = delete;

 private:
  bool was_alone_;
};

// Runs body(0) to body(count - 1). If several throw, the lowest index's exception is the one passed on.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

// A stream of jobs with a bounded number in flight. `next` is called serially until it returns an empty task. Each
// task runs on any thread and returns the rest of its job; those run in the order of the stream, as do exceptions.
using SerialTask = std::function<void()>;
using ParallelTask = std::function<SerialTask()>;
void ordered_pipeline(const std::function<ParallelTask()>& next);

}  // namespace autoprep
