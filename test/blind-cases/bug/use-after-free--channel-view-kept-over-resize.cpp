class Buffer
{
    float *data_;
    int frames_;

public:
    explicit Buffer(int n) : data_(new float[n]()), frames_(n) {}

    Buffer(const Buffer &) = delete;
    Buffer &operator=(const Buffer &) = delete;

    ~Buffer()
    {
        delete[] data_;
    }

    float *samples()
    {
        return data_;
    }

    void ensure(int n)
    {
        if (n <= frames_)
            return;
        delete[] data_; // expect: use-after-free
        data_ = new float[n]();
        frames_ = n;
    }
};

static void renderBlock(Buffer &b, int frames)
{
    float *out = b.samples(); // expect: use-after-free
    b.ensure(frames); // expect: use-after-free
    for (int i = 0; i < frames; ++i)
        out[i] = 0.25f; // expect: use-after-free
}

int main()
{
    Buffer b(64);
    renderBlock(b, 32);
    renderBlock(b, 128);
    return 0;
}
