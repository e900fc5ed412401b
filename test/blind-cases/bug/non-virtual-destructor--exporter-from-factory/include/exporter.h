#pragma once

#include <memory>
#include <string>

namespace report {

class IExporter { // expect: non-virtual-destructor
public:
    virtual void cell(const std::string& text) = 0;
    virtual std::string finish() = 0;
};

using ExporterPtr = std::unique_ptr<IExporter>;

ExporterPtr makeExporter(const std::string& format);

}  // namespace report
