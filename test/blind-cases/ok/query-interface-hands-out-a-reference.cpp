typedef int tresult;

struct IUnknown {
    virtual tresult query(int id, void **out) = 0;
    virtual void release() = 0;
};

class Meter final : public IUnknown {
    int count_ = 1;

public:
    tresult query(int id, void **out) override {
        if (id != 7)
            return -1;
        ++count_;
        *out = static_cast<IUnknown *>(this);
        return 0;
    }

    void release() override {
        if (!--count_)
            delete this;
    }
};

static tresult createInstance(int id, void **out) {
    Meter *m = new Meter;
    tresult r = m->query(id, out);
    m->release();
    return r;
}

int main() {
    for (int id = 6; id < 8; ++id) {
        void *object;
        if (createInstance(id, &object) == 0)
            static_cast<IUnknown *>(object)->release();
    }
    return 0;
}
