#include <iostream>
#include <memory>
#include <string>
using namespace std;

struct Song;
typedef shared_ptr<Song> SongPtr;

struct Song {
    string title;
    SongPtr next; // expect: shared-cycle
    SongPtr previous; // expect: shared-cycle
};

class Playlist {
    SongPtr first;
    SongPtr last;

public:
    void add(const string& title) {
        SongPtr song = make_shared<Song>(); // expect: shared-cycle
        song->title = title;
        if (!first) {
            first = song;
        } else {
            last->next = song; // expect: shared-cycle
            song->previous = last; // expect: shared-cycle
        }
        last = song;
    }

    void printBackwards() const {
        for (SongPtr s = last; s; s = s->previous)
            cout << s->title << endl;
    }
};

int main() {
    Playlist list;
    list.add("Intro");
    list.add("Theme"); // expect: shared-cycle
    list.printBackwards();
    return 0;
}
