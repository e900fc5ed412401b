#pragma once

namespace wav
{
void checkFormat(int channels, int rate);
long mix(int channels, int rate);
}
