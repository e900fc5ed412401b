#include <iostream>
#include <vector>

using namespace std;

struct Edge
{
    int a;
    int b;
    int weight;
};

class Roads
{
    vector<Edge*> outgoing;
    vector<Edge*> incoming;

public:
    Roads() {}

    Roads(const Roads&) = delete;
    Roads& operator=(const Roads&) = delete;

    void link(int a, int b, int w)
    {
        Edge* e = new Edge{a, b, w}; // expect: double-free
        outgoing.push_back(e);
        incoming.push_back(e); // expect: double-free
    }

    int total() const
    {
        int sum = 0;
        for (Edge* e : outgoing)
            sum += e->weight;
        return sum;
    }

    ~Roads()
    {
        for (Edge* e : outgoing)
            delete e; // expect: double-free
        for (Edge* e : incoming)
            delete e; // expect: double-free
    }
};

int main()
{
    Roads r;
    r.link(0, 1, 7);
    cout << r.total() << endl;
    return 0;
}
