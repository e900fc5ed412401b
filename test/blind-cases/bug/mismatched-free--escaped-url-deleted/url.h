#pragma once

namespace url {
char *escape(const char *text);
}
