#include <iostream>
#include <string>

using namespace std;

struct Song {
    string title;
    int seconds;
    Song* next;
};

void show(const Song& song) {
    cout << song.title << endl;
}

int totalLength(Song* first) {
    Song* cursor = new Song; // expect: memory-leak
    cursor = first; // expect: memory-leak
    int total = 0;
    while (cursor != NULL) {
        total += cursor->seconds;
        cursor = cursor->next;
    }
    return total;
}

int main() {
    Song outro = {"Outro", 90, NULL};
    Song intro = {"Intro", 45, &outro};
    show(intro);
    int total = totalLength(&intro);
    cout << total / 60 << ":" << total % 60 << endl;
    return 0;
}
