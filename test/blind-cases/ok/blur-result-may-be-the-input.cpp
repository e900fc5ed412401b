#include <cstdio>

static float* blur(float* row, int n, int radius)
{
    if (radius <= 0)
        return row;
    float* out = new float[n];
    for (int i = 0; i < n; ++i)
        out[i] = (row[i] + row[(i + radius % n) % n]) / 2;
    return out;
}

static float preview(int radius)
{
    float* row = new float[8]();
    row[3] = 1;
    float* soft = blur(row, 8, radius);
    float centre = soft[3];
    if (radius > 0)
        delete[] soft;
    delete[] row;
    return centre;
}

int main()
{
    printf("%f\n", preview(1));
    printf("%f\n", preview(0));
    return 0;
}
