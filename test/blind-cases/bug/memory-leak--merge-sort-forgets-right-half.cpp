#include <iostream>

using namespace std;

void mergeHalves(int a[], int lo, int mid, int hi)
{
    int n1 = mid - lo + 1;
    int n2 = hi - mid;
    int *L = new int[n1];
    int *R = new int[n2]; // expect: memory-leak
    for (int i = 0; i < n1; i++)
        L[i] = a[lo + i];
    for (int j = 0; j < n2; j++)
        R[j] = a[mid + 1 + j];
    int i = 0, j = 0, k = lo;
    while (i < n1 && j < n2)
        a[k++] = L[i] <= R[j] ? L[i++] : R[j++];
    while (i < n1)
        a[k++] = L[i++];
    while (j < n2)
        a[k++] = R[j++];
    delete[] L;
} // expect: memory-leak

void mergeSort(int a[], int lo, int hi)
{
    if (lo >= hi)
        return;
    int mid = (lo + hi) / 2;
    mergeSort(a, lo, mid);
    mergeSort(a, mid + 1, hi);
    mergeHalves(a, lo, mid, hi);
}

int main()
{
    int a[] = {4, 1, 3, 2};
    mergeSort(a, 0, 3);
    cout << a[0] << endl;
    return 0;
}
