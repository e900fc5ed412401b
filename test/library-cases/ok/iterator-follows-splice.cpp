#include <iostream>
#include <list>
#include <string>

struct Job {
    std::string name;
    int attempts;
};

static std::list<Job>::iterator admit(std::list<Job>& running, std::string name) {
    std::list<Job> staging;
    auto job = staging.insert(staging.end(), Job{std::move(name), 0});
    running.splice(running.begin(), staging, job);
    return job;
}

int main() {
    std::list<Job> running;
    auto backup = admit(running, "nightly database backup");
    admit(running, "log rotation");
    running.sort([](const Job& a, const Job& b) { return a.name < b.name; });
    ++backup->attempts;
    std::cout << backup->name << ' ' << backup->attempts << '\n';
}
