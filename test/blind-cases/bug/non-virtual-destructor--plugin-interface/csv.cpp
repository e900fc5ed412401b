#include "plugin.h"
#include <string>

class CsvExporter : public IExporter {
public:
    const char* extension() const override { return "csv"; }
    int write(int rows) override {
        for (int i = 0; i < rows; ++i)
            out_ += "a,b,c\n";
        return static_cast<int>(out_.size());
    }

private:
    std::string out_;
};

IExporter* CreateExporter() {
    return new CsvExporter; // expect: non-virtual-destructor
}
