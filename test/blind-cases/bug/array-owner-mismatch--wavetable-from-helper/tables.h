#pragma once

namespace dsp
{
float *sineTable(int size);
}
