#include "exporter.h"

namespace report {
namespace {

class CsvExporter final : public IExporter {
public:
    void cell(const std::string& text) override {
        if (!row_.empty())
            row_ += ',';
        row_ += text;
    }
    std::string finish() override { return row_; }

private:
    std::string row_;
};

}  // namespace

ExporterPtr makeExporter(const std::string& format) {
    if (format == "csv")
        return std::make_unique<CsvExporter>(); // expect: non-virtual-destructor
    return nullptr;
}

}  // namespace report
