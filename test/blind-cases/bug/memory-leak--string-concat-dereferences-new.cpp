#include <iostream>
#include <string>

using namespace std;

class Word
{
    string text;

public:
    Word(const string& t) : text(t) {}

    Word operator+(const Word& other) const
    {
        Word* joined = new Word(text); // expect: memory-leak
        joined->text += " ";
        joined->text += other.text;
        return *joined; // expect: memory-leak
    }

    int length() const
    {
        return text.size();
    }

    void print() const
    {
        cout << text << endl;
    }
};

int main()
{
    Word a("hello");
    Word b("world");
    Word c = a + b;
    c.print();
    cout << c.length() << endl;
    return 0;
}
