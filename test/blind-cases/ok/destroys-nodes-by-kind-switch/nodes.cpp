
#include "nodes.h"

void destroy(Node* node)
{
    switch (node->kind)
    {
    case Kind::Name:
        delete static_cast<Name*>(node);
        return;
    case Kind::Call:
        for (Node* arg : static_cast<Call*>(node)->args)
            destroy(arg);
        delete static_cast<Call*>(node);
        return;
    }
}
