
class Popup
{
public:
    explicit Popup(int* closed) : closed_(closed)
    {
    }

    void keyPress(int key)
    {
        if (key == 27)
            close(); // expect: use-after-free
        lastKey_ = key; // expect: use-after-free
    }

private:
    void close()
    {
        ++*closed_;
        delete this; // expect: use-after-free
    }

    int* closed_;
    int lastKey_ = 0;
};

int main()
{
    int closed = 0;
    Popup* popup = new Popup(&closed);
    popup->keyPress('a');
    popup->keyPress(27);
    return closed != 1;
}
