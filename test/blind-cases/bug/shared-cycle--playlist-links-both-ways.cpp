#include <iostream>
#include <memory>
#include <string>

using namespace std;

struct Song
{
    string title;
    shared_ptr<Song> next;
    shared_ptr<Song> prev; // expect: shared-cycle
};

class Playlist
{
    shared_ptr<Song> first;
    shared_ptr<Song> last;

public:
    void add(const string& title)
    {
        auto song = make_shared<Song>(); // expect: shared-cycle
        song->title = title;
        if (!first)
        {
            first = song;
        }
        else
        {
            last->next = song; // expect: shared-cycle
            song->prev = last; // expect: shared-cycle
        }
        last = song;
    }

    void print() const
    {
        for (auto s = first; s; s = s->next)
            cout << s->title << endl;
    }
};

int main()
{
    Playlist mix;
    mix.add("one");
    mix.add("two");
    mix.print();
    return 0;
}
