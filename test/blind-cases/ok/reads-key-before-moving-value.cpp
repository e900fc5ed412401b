#include <cstdio>
#include <map>
#include <memory>

struct Track {
    int id = 0;
};

struct Entry {
    int id;
    std::unique_ptr<Track> track;
};

static std::unique_ptr<Track> load(int id) {
    auto track = std::make_unique<Track>();
    track->id = id;
    return track;
}

static Entry wrap(std::unique_ptr<Track> track) {
    return Entry{track->id, std::move(track)};
}

int main() {
    std::map<int, std::unique_ptr<Track>> library;
    auto track = load(5);
    int id = track->id;
    library[id] = std::move(track);
    track.swap(library[id]);
    Entry entry = wrap(load(track->id + 1));
    std::printf("%d %d\n", entry.id, entry.track->id);
    return 0;
}
