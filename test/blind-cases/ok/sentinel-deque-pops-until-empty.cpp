template <class T>
class Deque {
    struct Link {
        Link* prev;
        Link* next;
    };

    struct Item : Link {
        T value;
    };

    Link end_;

public:
    Deque() {
        end_.prev = end_.next = &end_;
    }

    Deque(const Deque&) = delete;
    Deque& operator=(const Deque&) = delete;

    ~Deque() {
        while (pop()) {
        }
    }

    void push(const T& v) {
        Item* i = new Item;
        i->value = v;
        i->prev = end_.prev;
        i->next = &end_;
        end_.prev->next = i;
        end_.prev = i;
    }

    bool pop() {
        Link* l = end_.next;
        if (l == &end_)
            return false;
        l->prev->next = l->next;
        l->next->prev = l->prev;
        delete static_cast<Item*>(l);
        return true;
    }
};

int main() {
    Deque<int> d;
    d.push(1);
    d.push(2);
    d.pop();
    return 0;
}
