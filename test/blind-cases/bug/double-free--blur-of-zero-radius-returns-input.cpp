#include <cstdio>

static float* blur(float* row, int n, int radius)
{
    if (radius == 0)
        return row; // expect: double-free
    float* out = new float[n];
    for (int i = 0; i < n; ++i)
    {
        float sum = 0;
        for (int k = -radius; k <= radius; ++k)
        {
            if (i + k >= 0 && i + k < n)
                sum += row[i + k];
        }
        out[i] = sum / (2 * radius + 1);
    }
    return out;
}

static float preview(int radius)
{
    float* row = new float[8]();
    row[3] = 1;
    float* soft = blur(row, 8, radius);
    float centre = soft[3];
    delete[] soft; // expect: double-free
    delete[] row; // expect: double-free
    return centre;
}

int main()
{
    printf("%f\n", preview(1));
    printf("%f\n", preview(0));
    return 0;
}
