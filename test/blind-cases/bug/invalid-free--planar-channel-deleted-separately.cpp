struct Stereo {
    float* left;
    float* right;
    int frames;
};

static Stereo allocate(int frames)
{
    Stereo b;
    b.left = new float[frames * 2]();
    b.right = b.left + frames; // expect: invalid-free
    b.frames = frames;
    return b;
}

static void pan(Stereo& b, float amount)
{
    for (int i = 0; i < b.frames; ++i) {
        b.left[i] *= 1 - amount;
        b.right[i] *= amount;
    }
}

static void dispose(Stereo& b)
{
    delete[] b.right; // expect: invalid-free
    delete[] b.left;
}

int main()
{
    Stereo b = allocate(32);
    pan(b, 0.3f);
    dispose(b); // expect: invalid-free
    return 0;
}
