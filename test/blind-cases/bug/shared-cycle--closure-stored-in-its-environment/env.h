#pragma once

#include <map>
#include <memory>
#include <string>

struct Env;

struct Closure
{
    std::string body;
    std::shared_ptr<Env> scope; // expect: shared-cycle
};

struct Env
{
    std::map<std::string, std::shared_ptr<Closure>> functions; // expect: shared-cycle
};

void define(const std::shared_ptr<Env> &env, const std::string &name, const std::string &body);
