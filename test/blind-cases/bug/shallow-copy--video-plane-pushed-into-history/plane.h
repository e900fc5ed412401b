#ifndef PLANE_H
#define PLANE_H

class Plane { // expect: shallow-copy
public:
    explicit Plane(int size);
    ~Plane();
    void fill(int luma);

private:
    unsigned char* data_;
    int size_;
};

#endif
