
#include "document.h"

void Document::attach(Observer* o)
{
    observers_.insert(o);
}

void Document::detach(Observer* o)
{
    observers_.erase(o);
}

void Document::edit()
{
    for (Observer* o : observers_)
        o->changed();
}
