
#include "nodes.h"

int main()
{
    Call* call = new Call;
    call->args.push_back(new Name);
    Node* root = call;
    destroy(root);
    return 0;
}
