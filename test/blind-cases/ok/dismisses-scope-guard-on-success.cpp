
template <typename F>
class Guard
{
public:
    explicit Guard(F f) : f_(f)
    {
    }

    Guard(const Guard&) = delete;

    ~Guard()
    {
        if (armed_)
            f_();
    }

    void dismiss()
    {
        armed_ = false;
    }

private:
    F f_;
    bool armed_ = true;
};

struct Tls
{
    int version;
};

Tls* handshake(int version, bool trusted)
{
    Tls* tls = new Tls{version};
    Guard guard(
        [&]
        {
            delete tls;
        });
    if (version < 12)
        return nullptr;
    if (!trusted)
        return nullptr;
    guard.dismiss();
    return tls;
}

int main()
{
    delete handshake(10, true);
    delete handshake(13, false);
    delete handshake(13, true);
    return 0;
}
