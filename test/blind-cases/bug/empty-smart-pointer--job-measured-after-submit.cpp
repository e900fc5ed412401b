#include <cstdio>
#include <memory>
#include <string>
#include <utility>
#include <vector>

struct Job {
  std::string name;
  int cost = 1;
};

class Pool {
public:
  void submit(std::unique_ptr<Job> job) {
    jobs_.push_back(std::move(job));
  }

private:
  std::vector<std::unique_ptr<Job>> jobs_;
};

int schedule(Pool &pool, const std::string &name, bool verbose) {
  auto job = std::make_unique<Job>();
  job->name = name;
  int cost = job->cost;
  pool.submit(std::move(job)); // expect: empty-smart-pointer
  if (verbose) {
    printf("queued %s\n", job->name.c_str()); // expect: empty-smart-pointer
  }
  return cost;
}

int main() {
  Pool pool;
  schedule(pool, "gc", false);
  schedule(pool, "flush", true);
  return 0;
}
