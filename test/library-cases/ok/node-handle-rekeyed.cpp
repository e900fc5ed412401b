#include <iostream>
#include <map>
#include <string>

struct Document {
    std::string body;
    int revision = 1;
};

static bool renameDocument(std::map<std::string, Document>& open, const std::string& from, std::string to) {
    auto it = open.find(from);
    if (it == open.end() || open.count(to)) return false;
    Document& document = it->second;
    auto node = open.extract(it);
    node.key() = std::move(to);
    open.insert(std::move(node));
    ++document.revision;
    return true;
}

int main() {
    std::map<std::string, Document> open;
    open["draft"].body = "Minutes of the planning meeting";
    renameDocument(open, "draft", "minutes");
    std::cout << open.at("minutes").revision << '\n';
}
