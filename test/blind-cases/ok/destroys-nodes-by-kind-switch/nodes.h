#ifndef NODES_H
#define NODES_H

#include <string>
#include <vector>

enum class Kind
{
    Name,
    Call
};

struct Node
{
    const Kind kind;

protected:
    explicit Node(Kind k) : kind(k)
    {
    }
};

struct Name : Node
{
    Name() : Node(Kind::Name)
    {
    }

    std::string text;
};

struct Call : Node
{
    Call() : Node(Kind::Call)
    {
    }

    std::vector<Node*> args;
};

void destroy(Node* node);

#endif
