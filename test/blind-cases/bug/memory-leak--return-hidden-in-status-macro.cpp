#include <cstdio>
#include <string>

namespace kv {

enum class Status { kOk, kEmptyKey, kTooLarge };

#define KV_RETURN_IF_ERROR(expr)        \
    do {                                \
        const Status status_ = (expr);  \
        if (status_ != Status::kOk)     \
            return status_;             \
    } while (0)

class WriteBatch {
public:
    Status Put(const std::string& key, const std::string& value) {
        if (key.empty())
            return Status::kEmptyKey;
        if (rep_.size() + value.size() > 32)
            return Status::kTooLarge;
        rep_ += key + "=" + value + ";";
        return Status::kOk;
    }
    const std::string& rep() const { return rep_; }

private:
    std::string rep_;
};

Status CheckName(const std::string& name) {
    return name.empty() ? Status::kEmptyKey : Status::kOk;
}

Status SaveProfile(const std::string& name, const std::string& bio, std::string* journal) {
    KV_RETURN_IF_ERROR(CheckName(name));
    WriteBatch* batch = new WriteBatch; // expect: memory-leak
    KV_RETURN_IF_ERROR(batch->Put(name, bio)); // expect: memory-leak
    journal->append(batch->rep());
    delete batch;
    return Status::kOk;
}

}  // namespace kv

int main() {
    std::string journal;
    kv::SaveProfile("ada", "engines", &journal);
    kv::SaveProfile("bob", std::string(80, 'x'), &journal);
    std::puts(journal.c_str());
    return 0;
}
