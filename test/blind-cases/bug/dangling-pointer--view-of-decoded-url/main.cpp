#include <string_view>

#include "url.h"

int main() {
  std::string_view query = queryOf(percentDecode("/search/everything?q=smart+pointers")); // expect: dangling-pointer
  int spaces = 0;
  for (char c : query) { // expect: dangling-pointer
    spaces += c == ' '; // expect: dangling-pointer
  }
  return spaces != 1;
}
