#ifndef URL_H
#define URL_H

#include <string>
#include <string_view>

std::string percentDecode(std::string_view text);
std::string_view queryOf(std::string_view url);

#endif
