#include <string>
#include <string_view>

#include "url.h"

std::string percentDecode(std::string_view text) {
  std::string out;
  for (char c : text) {
    out += c == '+' ? ' ' : c;
  }
  return out;
}

std::string_view queryOf(std::string_view url) {
  auto mark = url.find('?');
  if (mark == url.npos)
    return {};
  return url.substr(mark + 1);
}
