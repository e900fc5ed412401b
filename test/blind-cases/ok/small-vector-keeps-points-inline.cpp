template <class T, int N> class SmallVec
{
    T inline_[N];
    T *data_ = inline_;
    int size_ = 0;
    int room_ = N;

public:
    SmallVec() = default;
    SmallVec(const SmallVec &) = delete;
    SmallVec &operator=(const SmallVec &) = delete;

    ~SmallVec()
    {
        if (data_ != inline_)
            delete[] data_;
    }

    void add(T v)
    {
        if (size_ == room_) {
            T *old = data_;
            data_ = new T[room_ *= 2];
            for (int i = 0; i < size_; ++i)
                data_[i] = old[i];
            if (old != inline_)
                delete[] old;
        }
        data_[size_++] = v;
    }

    int size() const
    {
        return size_;
    }
};

int main()
{
    SmallVec<float, 2> few;
    SmallVec<float, 2> many;
    few.add(1);
    for (int i = 0; i < 9; ++i)
        many.add(i);
    return many.size() - 9;
}
