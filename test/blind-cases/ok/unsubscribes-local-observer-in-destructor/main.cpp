
#include "document.h"

struct Spy final : Observer
{
    explicit Spy(Document& d) : doc(d)
    {
    }

    ~Spy()
    {
        doc.detach(this);
    }

    void changed() override
    {
        ++count;
    }

    Document& doc;
    int count = 0;
};

static int countEdits(Document& doc)
{
    Spy spy(doc);
    doc.attach(&spy);
    doc.edit();
    return spy.count;
}

int main()
{
    Document doc;
    int edits = countEdits(doc);
    doc.edit();
    return edits != 1;
}
