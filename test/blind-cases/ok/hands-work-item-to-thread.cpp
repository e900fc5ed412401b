#include <thread>
#include <vector>

struct Work {
  int from;
  int to;
  long *result;
};

static void run(Work *work) {
  long sum = 0;
  for (int i = work->from; i < work->to; ++i)
    sum += i;
  *work->result = sum;
  delete work;
}

int main() {
  long results[2] = {0, 0};
  std::vector<std::thread> workers;
  for (int i = 0; i < 2; ++i) {
    Work *work = new Work;
    work->from = i * 10;
    work->to = work->from + 10;
    work->result = &results[i];
    workers.emplace_back(run, work);
  }
  for (auto &worker : workers)
    worker.join();
  return results[0] + results[1] != 190;
}
