#include "ticker.h"

void Feed::publish(int price) {
    for (auto& subscriber : subscribers) {
        if (auto ticker = subscriber.lock())
            ticker->update(price);
    }
}

Ticker::Ticker(Feed& feed, bool live) : feed_(feed) {
    if (live)
        subscribe(); // expect: bad-shared-from-this
}

void Ticker::subscribe() {
    feed_.subscribers.push_back(shared_from_this()); // expect: bad-shared-from-this
}
