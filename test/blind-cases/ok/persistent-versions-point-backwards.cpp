#include <cstdio>
#include <memory>
#include <string>

namespace vcs {

struct Commit {
    std::string message;
    std::shared_ptr<Commit> parent;
    std::shared_ptr<Commit> merged;
};
using CommitRef = std::shared_ptr<Commit>;

void commit(CommitRef& head, const std::string& message) {
    CommitRef next = std::make_shared<Commit>();
    next->message = message;
    next->parent = head;
    head = next;
}

void swapLastTwo(CommitRef& head) {
    if (!head || !head->parent)
        return;
    CommitRef newer = head;
    CommitRef older = newer->parent;
    CommitRef base = older->parent;
    older->parent = newer;
    newer->parent = base;
    head = older;
}

}  // namespace vcs

int main() {
    vcs::CommitRef trunk;
    vcs::commit(trunk, "init");
    vcs::CommitRef topic = trunk;
    vcs::commit(topic, "feature");
    vcs::commit(topic, "tests");
    vcs::swapLastTwo(topic);
    vcs::commit(trunk, "merge");
    trunk->merged = topic;
    for (vcs::CommitRef c = trunk->merged; c; c = c->parent)
        std::puts(c->message.c_str());
    return 0;
}
