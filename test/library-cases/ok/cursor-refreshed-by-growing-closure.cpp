#include <cstring>
#include <iostream>
#include <string>
#include <string_view>

std::string escapeMarkup(std::string_view text) {
  std::string out(8, '\0');
  char* cursor = out.data();
  auto emit = [&](std::string_view piece) {
    const std::size_t used = cursor - out.data();
    if (used + piece.size() > out.size()) {
      out.resize(2 * (used + piece.size()));
      cursor = out.data() + used;
    }
    std::memcpy(cursor, piece.data(), piece.size());
    cursor += piece.size();
  };
  for (const char& c : text) {
    if (c == '<') emit("&lt;");
    else if (c == '&') emit("&amp;");
    else emit({&c, 1});
  }
  out.resize(cursor - out.data());
  return out;
}

int main() { std::cout << escapeMarkup("if (a < b && b < c) swap them all") << '\n'; }
