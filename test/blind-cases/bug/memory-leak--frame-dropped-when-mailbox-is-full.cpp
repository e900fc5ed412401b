#include <cstdint>
#include <cstdio>

struct CanFrame
{
    uint32_t id;
    uint8_t data[8];
};

class Mailbox
{
public:
    ~Mailbox()
    {
        while (count_ > 0)
            delete slots_[--count_];
    }

    bool post(CanFrame* frame)
    {
        if (count_ == 4)
            return false;
        slots_[count_++] = frame;
        return true;
    }

private:
    CanFrame* slots_[4];
    int count_ = 0;
};

static unsigned overruns;

void onReceive(Mailbox& box, uint32_t id)
{
    CanFrame* frame = new CanFrame(); // expect: memory-leak
    frame->id = id;
    if (!box.post(frame))
    { // expect: memory-leak
        ++overruns;
    }
} // expect: memory-leak

int main()
{
    Mailbox box;
    for (uint32_t id = 0; id < 6; ++id)
        onReceive(box, id);
    printf("%u\n", overruns);
    return 0;
}
