#include <iostream>
#include <stdexcept>
#include <vector>

using namespace std;

struct Edge {
    int from;
    int to;
    int weight;
};

int shortest(const vector<Edge>& edges, int n) {
    int* dist = new int[n]; // expect: exception-leak
    for (int i = 0; i < n; i++)
        dist[i] = i == 0 ? 0 : 100000;
    for (int round = 1; round < n; round++) {
        for (const Edge& e : edges) {
            if (e.weight < 0)
                throw invalid_argument("negative edge"); // expect: exception-leak
            if (dist[e.from] + e.weight < dist[e.to])
                dist[e.to] = dist[e.from] + e.weight;
        }
    }
    int answer = dist[n - 1];
    delete[] dist;
    return answer;
}

int main() {
    try {
        cout << shortest({{0, 1, 2}, {1, 2, -1}}, 3) << endl;
    } catch (exception& e) {
        cout << e.what() << endl;
    }
    return 0;
}
