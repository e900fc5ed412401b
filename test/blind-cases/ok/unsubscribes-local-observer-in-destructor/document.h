#ifndef DOCUMENT_H
#define DOCUMENT_H

#include <set>

struct Observer
{
    virtual void changed() = 0;

protected:
    ~Observer() = default;
};

class Document
{
public:
    void attach(Observer* o);
    void detach(Observer* o);
    void edit();

private:
    std::set<Observer*> observers_;
};

#endif
